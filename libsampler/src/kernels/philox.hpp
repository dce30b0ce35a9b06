#pragma once

#include <cstdint>

#include "kernels/kernels.hpp"

namespace depround::sampling {

/// Philox4x32 passes BigCrush from 7 rounds on (Salmon, Moraes, Dror and Shaw, SC 2011).
inline constexpr unsigned philox_rounds = 7;

/// Coins from the counter-based generator Philox4x32-7, whose counter is (block, purpose, depth).
/// A group of 64 digits comes from 8 blocks: first the low 64 bits of each, then the high 64 bits,
/// which is how vectors of any width produce them.
class PhiloxCoins final : public Coins {
 public:
  PhiloxCoins(std::uint64_t key, const Kernels& kernels) : key_(key), kernels_(kernels) {}

  [[nodiscard]] Digit digit(CoinId coin, std::uint32_t depth) const override;

 private:
  void fill(CoinId first, std::size_t count, Digit* out) const override {
    kernels_.philox(key_, first, count, out);
  }

  std::uint64_t key_;
  const Kernels& kernels_;
};

void portable_philox(std::uint64_t key, CoinId first, std::size_t count, Digit* out);

}  // namespace depround::sampling
