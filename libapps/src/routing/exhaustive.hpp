#pragma once

#include <cstdint>

#include "routing/lower_bound.hpp"
#include "routing/problem.hpp"
#include "search/search_control.hpp"

namespace depround::routing {

/// Whether search_exhaustively stands a chance.
bool has_few_demands(const Problem& problem);

/// Branch and bound over all bundles, for the few large demands that leave the LP far from the
/// optimum. Replaces `routing` by any better one that it meets. Returns true if the search ended
/// within `work` steps, which proves `routing` optimal. The problem must have few demands.
bool search_exhaustively(const Problem& problem, const PriceProof& proof, Routing& routing,
                         const search::SearchControl& control, std::uint64_t work);

}  // namespace depround::routing
