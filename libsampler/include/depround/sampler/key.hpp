#pragma once

#include <cstdint>
#include <limits>
#include <random>
#include <type_traits>

namespace depround {

/// A generator, or a reference to one.
template <class Generator>
concept RandomBitSource = std::uniform_random_bit_generator<std::remove_cvref_t<Generator>>;

/// The 64 random bits from which all the coins of one draw are derived. Wherever a function takes a
/// Key, pass any std::uniform_random_bit_generator: a fresh key is taken from it.
class Key {
 public:
  template <RandomBitSource Generator>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the concept excludes Key.
  Key(Generator&& generator) : bits_(take_bits(generator)) {}

  /// Restores a key that was stored or sent. The same key repeats the same draw.
  explicit constexpr Key(std::uint64_t bits) : bits_(bits) {}

  [[nodiscard]] constexpr std::uint64_t bits() const { return bits_; }

 private:
  // The standard distributions differ between libraries, so the common ranges do without them.
  template <class Generator>
  static std::uint64_t take_bits(Generator& generator) {
    constexpr std::uint64_t range = Generator::max() - Generator::min();
    if constexpr (range == std::numeric_limits<std::uint64_t>::max()) {
      return generator();
    } else if constexpr (range == std::numeric_limits<std::uint32_t>::max()) {
      const std::uint64_t high = generator() - Generator::min();
      return high << 32U | (generator() - Generator::min());
    } else {
      return std::uniform_int_distribution<std::uint64_t>{}(generator);
    }
  }

  std::uint64_t bits_;
};

}  // namespace depround
