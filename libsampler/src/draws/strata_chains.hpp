#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "depround/sampler/shards.hpp"
#include "depround/sampler/stream.hpp"
#include "kernels/kernels.hpp"

namespace depround::sampling {

/// A chain for each stratum, fed block by block. At the end each stratum joins its parent's chain,
/// from the highest number down, so that it is complete when it does.
class StrataChains {
 public:
  /// As StreamSampler::push.
  const Decisions& push(const Engine& engine, std::span<const double> p,
                        std::span<const Stratum> strata);
  const Decisions& finish(const Engine& engine, const StrataTree& tree, double tolerance);

  [[nodiscard]] const ShardTotal& total() const { return total_; }

 private:
  static constexpr std::uint64_t nobody = ~std::uint64_t{0};
  struct Survivor {
    Fixed fraction = 0;
    std::uint64_t position = nobody;
  };

  void clear_decisions();
  void take_run(const Engine& engine, std::span<const double> p, std::uint64_t position,
                Stratum stratum);
  void take_mixed(const Engine& engine, std::span<const double> p, std::uint64_t position,
                  std::span<const Stratum> strata);
  /// Fixes the stratum's survivor, and puts the element at `position` in its place.
  void replace_survivor(Stratum stratum, bool chosen, std::uint64_t position);
  void decide_held(std::uint64_t position, bool chosen);

  std::vector<Survivor> survivors_{Survivor{}};  // By stratum.
  ShardTotal total_;                             // Before the block at hand.
  std::vector<Stratum> with_new_survivor_;
  Sample run_outcomes_;
  Decisions decisions_;
};

}  // namespace depround::sampling
