#pragma once

// The inputs that the exact layer covers.

#include <cstddef>
#include <vector>

#include "common/examples.hpp"
#include "common/rational.hpp"

namespace depround::verification {

/// Every vector whose entries are all multiples of 1/d for one of the denominators d, once each.
std::vector<Rationals> grid_vectors(std::size_t t, const std::vector<int>& denominators);

/// Vectors with 0s, 1s, ties, pairs that sum to 1, and values within 10^-6 of 0 and 1; t <= 7.
std::vector<Rationals> varied_vectors(std::size_t t);
/// varied_vectors(7), with each entry left out in turn.
std::vector<Rationals> varied_vectors_of_six();
/// Fractions with a whole sum.
Rationals long_vector(std::size_t t);

/// Labels at two levels, outer first, for every way to nest one partition of t elements in another.
using Nesting = std::vector<std::vector<int>>;
std::vector<Nesting> all_nestings(std::size_t t);

/// Doubles that stress different parts of the kernels.
std::vector<Values> kernel_vectors(std::size_t t);

Values to_doubles(const Rationals& p);
/// The rationals that the library is to draw from, given `p`.
Rationals in_units(const Values& p);

}  // namespace depround::verification
