#pragma once

#include <cstdint>
#include <functional>

#include "routing/lower_bound.hpp"
#include "routing/mixture.hpp"

namespace depround::routing {

struct RelaxationLimits {
  double time_share = 1;
  std::uint64_t work = 0;  ///< Applies only without a time limit.
  /// Called after each pricing pass; returning true ends the solve.
  std::function<bool()> enough{};
};

/// Solves the LP over all bundles by column generation, from `start`, and raises `bound` with each
/// set of prices. Equilibrium comes close quickly at any size; where the LP is small, the simplex
/// method then ends at an optimal vertex, in which few demands are split.
Mixture relax(const Problem& problem, const Routing& start, LowerBound& bound,
              const search::SearchControl& control, const RelaxationLimits& limits);

}  // namespace depround::routing
