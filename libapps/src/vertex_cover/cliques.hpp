#pragma once

#include "search/search_control.hpp"
#include "vertex_cover/problem.hpp"

namespace depround::vertex_cover {

/// Cliques, as large as a greedy search finds them, that together hold every edge. If the problem
/// has slack, each edge is in only one. Vertices in `ignored` stay out of all but single edges. The
/// search has a linear budget, and also ends when the run expires.
IndexLists clique_cover(const Problem& problem, const Flags& ignored,
                        const search::SearchControl& control);

}  // namespace depround::vertex_cover
