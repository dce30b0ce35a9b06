#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "depround/routing.hpp"

namespace routing_tests {

using depround::Index;

/// Returns a whole number from 0 to below its argument.
using Pick = std::function<Index(Index)>;
Pick seeded_pick(std::uint64_t seed);

struct Case {
  depround::NetworkInstance network;
  depround::RoutingConstraints constraints;
};

/// Numbers the nodes, links and demands from 1.
depround::NetworkData network_of(Index nodes, std::vector<depround::Link> links,
                                 std::vector<depround::Demand> demands);

/// A network small enough for brute force, with any mix of direction, loops, parallel links, zeros,
/// fractions, own path counts, hop limits, admissible paths and disjointness. It allows fewer
/// paths.
Case tiny_case(const Pick& pick);

/// A square grid wrapped into a torus, so that every pair has four disjoint paths, with unequal
/// capacities, amounts and path counts.
depround::NetworkData torus(Index side, Index demands, std::uint64_t seed);

}  // namespace routing_tests
