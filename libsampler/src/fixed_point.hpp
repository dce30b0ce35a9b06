#pragma once

#include <bit>
#include <cstdint>

namespace depround::sampling {

/// A probability, or a short sum of them, in units of 2^-52.
using Fixed = std::uint64_t;

inline constexpr int fraction_bits = 52;
inline constexpr Fixed fixed_one = Fixed{1} << fraction_bits;
inline constexpr Fixed fraction_mask = fixed_one - 1;
inline constexpr std::uint64_t bits_of_one = std::bit_cast<std::uint64_t>(1.0);

inline bool is_probability(double p) { return p >= 0 && p <= 1; }

/// The nearest multiple of 2^-52, which is the spacing of doubles from 1 to 2.
inline Fixed to_fixed(double p) { return std::bit_cast<std::uint64_t>(p + 1.0) - bits_of_one; }

/// Exact up to 2. Sums and differences of such doubles are exact too while they stay within [0, 2].
inline double to_double(Fixed value) { return static_cast<double>(value) * 0x1p-52; }

/// plain::step_of in fixed point, without branches.
struct FixedStep {
  bool crossed;
  Fixed carried;
  Fixed numerator;
  Fixed denominator;
};

inline FixedStep fixed_step(Fixed alpha, Fixed beta) {
  const Fixed sum = alpha + beta;
  const bool crossed = sum >= fixed_one;
  const Fixed all_if_crossed = Fixed{0} - Fixed{crossed};
  const Fixed removed = all_if_crossed & fixed_one;
  const auto complement_if_crossed = [&](Fixed value) {
    return ((value - removed) ^ all_if_crossed) - all_if_crossed;
  };
  return {crossed, sum - removed, complement_if_crossed(beta),
          complement_if_crossed(sum - removed)};
}

}  // namespace depround::sampling
