#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <random>
#include <vector>

#include "common/paths.hpp"
#include "statistical/src/expected_law.hpp"
#include "statistical/src/observations.hpp"

namespace depround::verification {

/// A few watched elements, by place, and the probability of each pattern on them.
struct Window {
  std::vector<std::size_t> places;
  Values law;  ///< Empty if it is not known.
};

/// A vector, and all that its draws are compared with. A short vector is drawn often, and its
/// elements, pairs and windows are tested one by one. A long one is drawn seldom, and they are
/// pooled.
struct Scenario {
  /// Without `law`, only (A1)-(A3) and independence can be tested.
  Scenario(Values probabilities, const std::optional<ExpectedLaw>& law);

  [[nodiscard]] bool is_long() const { return p.size() > 512; }

  /// Unless `fixed_count` is false, throws a Violation for a draw that breaks (A2).
  [[nodiscard]] Observations observe(const Drawer& drawer, std::size_t draws, std::mt19937_64& rng,
                                     bool fixed_count = true) const;

  Values p;
  std::vector<std::size_t> watched;
  std::vector<Window> pairs;    ///< For a short vector.
  std::vector<Window> windows;  ///< Disjoint; of six elements, or four for a long vector.
  Values covariance;            ///< Of the elements of a short vector.
  std::array<Values, groupings.size()> group_covariances;
};

/// The scenario for a shape, with its law where that is known.
Scenario scenario_for(Shape shape, Values p);

}  // namespace depround::verification
