#pragma once

#include <vector>

#include "depround/problems/coordinates.hpp"
#include "depround/problems/index_lists.hpp"

namespace depround::io::plot {

/// Places a connected graph so that distances in the plane come close to those in the graph, with
/// its long side along x. It spends `effort_share` of a fixed number of steps, or linear time.
///
/// Classical scaling on the distances to a few pivots gives a start. Stress majorisation then
/// refines it, with each pivot standing in for the vertices nearest to it. Each list of
/// `neighbours` must be ascending.
std::vector<Point> stress_layout(const IndexLists& neighbours, double effort_share);

}  // namespace depround::io::plot
