#pragma once

// Routing by plain enumeration, which shares no code with the solver.

#include <string>
#include <vector>

#include "networks.hpp"

namespace routing_tests {

using Path = std::vector<Index>;
using Choice = std::vector<Path>;

/// Every path without a repeated node, whatever its capacities and length.
std::vector<Path> simple_paths(const depround::NetworkData& network,
                               const depround::Demand& demand);

Index paths_asked(const Case& test, const depround::Demand& demand);

/// Every valid set of paths for a demand, of the size asked for or else the largest that there is.
/// Each set is sorted.
std::vector<Choice> valid_choices(const Case& test, const depround::Demand& demand);

std::vector<double> loads_of(const depround::NetworkData& network,
                             const std::vector<depround::IndexLists>& routes);
double congestion_of(const depround::NetworkData& network, const std::vector<double>& loads);
double optimal_congestion(const Case& test);

/// Empty if every demand's route is one of its valid choices; otherwise names one whose is not.
std::string fault_in(const Case& test, const std::vector<depround::IndexLists>& routes);

}  // namespace routing_tests
