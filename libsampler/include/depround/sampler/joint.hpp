#pragma once

// Joint probabilities of sample(p, tree, key, options). They come from exact recurrences, evaluated
// in doubles; plain_joint.hpp has them for rationals. All throw as `sample` does, and SamplerError
// for an index beyond `p`.

#include <cstddef>
#include <span>
#include <vector>

#include "depround/sampler/options.hpp"
#include "depround/sampler/pairing_tree.hpp"

namespace depround {

/// The probability that every element of `subset` is chosen. O(t) time.
double probability_all_chosen(std::span<const double> p, const PairingTree& tree,
                              std::span<const std::size_t> subset,
                              const SampleOptions& options = {});

/// The probability that no element of `subset` is chosen. O(t) time.
double probability_none_chosen(std::span<const double> p, const PairingTree& tree,
                               std::span<const std::size_t> subset,
                               const SampleOptions& options = {});

/// The probability that i and j are both chosen, at [i * t + j]; the diagonal holds the marginals.
/// O(t^2) time and memory. Under a fixed tree some pairs have probability 0, and the
/// Horvitz-Thompson variance estimator is then biased.
std::vector<double> pairwise_probabilities(std::span<const double> p, const PairingTree& tree,
                                           const SampleOptions& options = {});

}  // namespace depround
