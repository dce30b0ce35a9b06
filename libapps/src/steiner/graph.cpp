#include "steiner/graph.hpp"

#include <numeric>
#include <utility>

namespace depround::steiner {

Graph::Graph(std::size_t vertex_count, std::vector<Edge> edges, std::vector<Cost> costs)
    : edges_(std::move(edges)),
      costs_(std::move(costs)),
      starts_(vertex_count + 1, 0),
      arcs_(2 * edges_.size()) {
  for (const Edge edge : edges_) {
    ++starts_[edge.u + 1];
    ++starts_[edge.v + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<Index> next = starts_;
  for (Index edge = 0; edge < edge_count(); ++edge) {
    const auto [u, v] = edges_[edge];
    arcs_[next[u]++] = {v, 2 * edge};
    arcs_[next[v]++] = {u, 2 * edge + 1};
  }
}

std::vector<Index> indices_below(std::size_t count) {
  std::vector<Index> indices(count);
  std::iota(indices.begin(), indices.end(), Index{0});
  return indices;
}

}  // namespace depround::steiner
