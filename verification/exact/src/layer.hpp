#pragma once

#include <cstddef>
#include <optional>

#include "common/check.hpp"
#include "common/law.hpp"

namespace depround::verification {

inline constexpr std::size_t default_max_t = 8;
/// There are 13,749,310,575 trees on this many leaves.
inline constexpr std::size_t largest_max_t = 12;

/// Every tree on up to `max_t` leaves, with `sampler` in the library's place.
Layer all_trees_layer(std::size_t max_t, const ExactSampler& sampler);
/// That for the library, then its other laws, then the ties from its tuned code to the plain.
Layer exact_layer(std::size_t max_t = default_max_t);

/// One vector, on `tree` or else on every tree. With `show_law`, the notes list the tree's law.
/// Throws std::invalid_argument for input that cannot be checked.
Layer own_vector_layer(const Rationals& p, const std::optional<PairingTree>& tree, bool show_law,
                       const ExactSampler& sampler);

}  // namespace depround::verification
