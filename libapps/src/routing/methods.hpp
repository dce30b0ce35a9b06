#pragma once

#include <optional>
#include <string>

#include "routing/lower_bound.hpp"
#include "routing/problem.hpp"
#include "search/search_control.hpp"

namespace depround::routing {

/// What each method starts from.
struct Run {
  const Problem& problem;
  const Routing& shortest;  ///< Each demand's bundle of fewest hops.
  const search::SearchControl& control;
  LowerBound& bound;  ///< Holds for all valid routings; the method raises it.
};

struct Answer {
  Routing routing{};
  std::string method{};
  std::optional<RoundingGuarantee> rounding{};
  double lp_bound = 0;  ///< On the optimum of the LP that was rounded.
};

Answer route_as_in_paper(const Run& run);
Answer route_greedily(const Run& run);
Answer route_best(const Run& run);

}  // namespace depround::routing
