#pragma once

// Fixed inputs of any length, for the paths that need more than probabilities.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "depround/sampler/pairing_tree.hpp"
#include "depround/sampler/strata.hpp"

namespace depround::verification {

using Values = std::vector<double>;

/// Which law a way of drawing has.
enum class Shape { chain, short_tree, strata, own_tree, random_order, cost_classes };

/// For these the library runs the plain version itself, which has no words or blocks and is slow.
inline bool runs_plain_version(Shape shape) {
  return shape == Shape::own_tree || shape == Shape::cost_classes;
}

/// The tree of a shape that has a single one.
std::optional<PairingTree> tree_of(Shape shape, std::size_t t);

/// Two levels, with long runs of one stratum and with interleaved strata.
Strata example_strata(std::size_t t);
/// An irregular tree that joins neighbours.
PairingTree example_tree(std::size_t t);
/// Whole numbers from 0 to 12, so that doubles class them as rationals do.
Values example_costs(std::size_t t);
inline constexpr double example_psi = 0.5;
/// Uneven lengths that add up to t, some of them 0, for shards and for a stream's blocks.
std::vector<std::size_t> example_cuts(std::size_t t);

/// Uniform values, with a few that are exactly 0, 1/2 and 1.
Values dense_vector(std::size_t t);
/// Mostly tiny values, whose sum is small enough for a Design to use alias tables.
Values sparse_vector(std::size_t t);

/// The multiple of 2^-52 that the library is to round `p` to, worked out without its code.
std::int64_t nearest_units(double p);
inline constexpr std::int64_t units_in_one = std::int64_t{1} << 52U;

/// The counts that (A2) allows.
struct AllowedCount {
  std::uint64_t low;
  std::uint64_t high;
  double fraction;  ///< Of the sum.

  /// For `p` once rounded to units; a sum within `tolerance` of an integer counts as that.
  static AllowedCount of(std::span<const double> p, double tolerance);
  [[nodiscard]] bool holds(std::uint64_t count) const { return count >= low && count <= high; }
};

}  // namespace depround::verification
