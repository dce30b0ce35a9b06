#pragma once

#include <cstddef>
#include <vector>

#include "depround/io.hpp"

namespace depround::io::formats {

/// Orders edges by `u`, then by `v`, in linear time.
void sort_edges(std::vector<Edge>& edges, std::size_t vertex_count);

/// Drops loops and repeated edges, with a note, and keeps a repeat's least weight. The edges come
/// out sorted, each from its lower end.
GraphData simplified(GraphData graph, Notes& notes);

}  // namespace depround::io::formats
