#pragma once

#include <cstddef>

#include "search/search_control.hpp"
#include "vertex_cover/selection.hpp"

namespace depround::vertex_cover {

struct Branched {
  Selection selection;   ///< Feasible, and no worse than the start.
  bool optimal = false;  ///< The search was complete.
};

/// Branch and bound, for small graphs. `start` must be feasible. It gives up after visiting about
/// `work` vertices and edges, or once `time_share` of the run has passed.
Branched branch_and_bound(const Selection& start, std::size_t work,
                          const search::SearchControl& control, double time_share);

}  // namespace depround::vertex_cover
