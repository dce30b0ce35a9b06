#pragma once

#include <string>

#include "depround/problems/network.hpp"
#include "depround/problems/routing_result.hpp"

namespace depround::io {

/// An SVG picture of the network, with each link coloured by its load over capacity and the
/// bottlenecks marked. Throws InvalidInstance unless `result` has each link's load and capacity.
std::string routing_svg(const NetworkInstance& network, const RoutingResult& result);

}  // namespace depround::io
