#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "networks.hpp"
#include "routing/first_routing.hpp"
#include "routing/relaxation.hpp"

namespace routing_tests {

/// A case with its LP solved, for testing the default method's later stages one at a time.
struct Prepared {
  explicit Prepared(const Case& test)
      : problem(*test.network, test.constraints),
        shortest(depround::routing::first_routing(problem, true, control, notes)),
        bound(problem, control),
        mixture(depround::routing::relax(problem, shortest, bound, control,
                                         {.work = std::numeric_limits<std::uint64_t>::max()})) {}

  depround::search::SearchControl control{depround::SearchOptions{}};
  std::vector<std::string> notes;
  depround::routing::Problem problem;
  depround::routing::Routing shortest;
  depround::routing::LowerBound bound;
  depround::routing::Mixture mixture;
};

}  // namespace routing_tests
