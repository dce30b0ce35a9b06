#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "depround/problems/graph.hpp"
#include "plot/canvas.hpp"

namespace depround::io::plot {

/// A place in `frame` for each vertex, in pixels; the same input gives the same places.
///
/// If at least half the vertices have coordinates they are used: the others go among their
/// neighbours, and components with none go in a strip below. Otherwise distances in the picture
/// follow those in the graph. Loops and parallel edges are allowed. The time is about linear.
std::vector<Point> place_vertices(std::size_t vertex_count, std::span<const Edge> edges,
                                  const Coordinates& coordinates,
                                  const Frame& frame = Canvas::frame());

}  // namespace depround::io::plot
