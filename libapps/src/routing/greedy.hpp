#pragma once

#include "routing/problem.hpp"
#include "search/search_control.hpp"

namespace depround::routing {

/// Takes the demands largest first, and gives each the bundle that adds least to Σ utilisation^8.
/// `bound` is a positive lower bound on the congestion. Demands that remain when `time_share` of
/// the time limit has passed keep their bundle in `fallback`.
Routing greedy_routing(const Problem& problem, Routing fallback, double bound,
                       const search::SearchControl& control, double time_share);

}  // namespace depround::routing
