#pragma once

#include <span>
#include <string>

#include "depround/problems/graph.hpp"
#include "depround/problems/vertex_cover_result.hpp"

namespace depround::io {

/// An SVG picture of the graph that marks the chosen vertices and the edges left uncovered.
/// Throws InvalidInstance if `result` names a vertex that the graph lacks.
std::string vertex_cover_svg(const GraphInstance& graph, const VertexCoverResult& result);

/// An SVG chart of the number of vertices, and its bound, against k.
std::string vertex_cover_range_svg(const GraphInstance& graph,
                                   std::span<const VertexCoverResult> results);

}  // namespace depround::io
