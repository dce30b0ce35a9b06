#pragma once

#include <vector>

#include "depround/routing.hpp"
#include "routing/problem.hpp"
#include "search/search_control.hpp"

namespace depround::routing {

struct PaperRelaxation {
  FractionalRouting fractional{};
  std::vector<double> prices{};  ///< The links' dual values.
};

/// Builds each demand's candidates and solves LP (7) on them. `shortest` is the first routing; a
/// demand that there is no time for has those paths as its only candidates.
PaperRelaxation relax_as_in_paper(const Problem& problem, const Routing& shortest,
                                  const search::SearchControl& control);

}  // namespace depround::routing
