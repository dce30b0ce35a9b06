#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "depround/problems/graph.hpp"

namespace depround::io::graph {

/// For each vertex, the positions of the edges at it, ascending. Loops are left out.
inline IndexLists incident_edges(std::size_t vertex_count, std::span<const Edge> edges) {
  IndexLists ends;
  for (const Edge edge : edges) {
    const Index both[]{edge.u, edge.v};
    ends.push_back(std::span{both}.first(edge.u == edge.v ? 0 : 2));
  }
  return ends.transposed(vertex_count);
}

/// For each vertex, the other vertices next to it, ascending and each once.
inline IndexLists neighbour_lists(std::size_t vertex_count, std::span<const Edge> edges) {
  const IndexLists incident = incident_edges(vertex_count, edges);
  IndexLists neighbours;
  std::vector<Index> list;
  for (Index vertex = 0; vertex < vertex_count; ++vertex) {
    list.clear();
    for (const Index i : incident[vertex]) {
      list.push_back(edges[i].u == vertex ? edges[i].v : edges[i].u);
    }
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    neighbours.push_back(list);
  }
  return neighbours;
}

/// Appends to `reached`, in breadth-first order, all that it leads to and that is not yet `seen`.
inline void spread(const IndexLists& neighbours, std::vector<Index>& reached,
                   std::vector<bool>& seen) {
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Index other : neighbours[reached[next]]) {
      if (seen[other]) continue;
      seen[other] = true;
      reached.push_back(other);
    }
  }
}

}  // namespace depround::io::graph
