#pragma once

// What the statistics compare draws with. It all comes from exact formulas, evaluated in doubles.

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "common/examples.hpp"

namespace depround::verification {

struct ExpectedLaw {
  /// The probability that all of these elements are chosen.
  std::function<double(std::span<const std::size_t> elements)> all_chosen;
  /// The covariance matrix of the counts in `groups` groups, given each element's group.
  std::function<Values(const std::vector<std::size_t>& group_of, std::size_t groups)> covariance;

  /// The probability of each pattern, in which bit k is for elements[k].
  [[nodiscard]] Values patterns(std::span<const std::size_t> elements) const;
};

/// D' on a tree picked at random from `trees`.
ExpectedLaw law_on_trees(const Values& p, std::vector<PairingTree> trees);
/// A random order for a short vector, as the average of all t! chains.
ExpectedLaw law_of_random_order(const Values& p);
/// A random order for equal probabilities: by symmetry, every set of `count` is as likely.
ExpectedLaw simple_random_law(std::size_t t, std::size_t count);

}  // namespace depround::verification
