#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "depround/problems/graph.hpp"

namespace depround::steiner {

/// Costs are whole numbers, so that no comparison or bound needs a tolerance.
using Cost = std::int64_t;

/// A graph's costs sum to at most 2^cost_bits, which leaves room to add a few such sums.
constexpr int cost_bits = 57;
constexpr Cost unreachable = Cost{1} << 61;
constexpr Index none = std::numeric_limits<Index>::max();

/// One direction of an edge. Edge e has arc 2e from its u to its v, and arc 2e + 1 back.
struct Arc {
  Index head = 0;
  Index id = 0;

  [[nodiscard]] Index edge() const { return id / 2; }
  [[nodiscard]] Index reverse() const { return id ^ 1U; }
};

/// An undirected graph with costs, stored for scanning each vertex's arcs.
class Graph {
 public:
  Graph() = default;
  Graph(std::size_t vertex_count, std::vector<Edge> edges, std::vector<Cost> costs);

  [[nodiscard]] Index vertex_count() const { return static_cast<Index>(starts_.size() - 1); }
  [[nodiscard]] Index edge_count() const { return static_cast<Index>(edges_.size()); }
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] Edge ends(Index edge) const { return edges_[edge]; }
  [[nodiscard]] std::span<const Cost> costs() const { return costs_; }
  [[nodiscard]] Cost cost(Index edge) const { return costs_[edge]; }

  [[nodiscard]] Index other_end(Index edge, Index vertex) const {
    return edges_[edge].u ^ edges_[edge].v ^ vertex;
  }

  /// The arcs that leave `vertex`.
  [[nodiscard]] std::span<const Arc> arcs(Index vertex) const {
    return {arcs_.data() + starts_[vertex], arcs_.data() + starts_[vertex + 1]};
  }

 private:
  std::vector<Edge> edges_;
  std::vector<Cost> costs_;
  std::vector<Index> starts_{0};
  std::vector<Arc> arcs_;
};

/// 0, 1, ..., count - 1.
std::vector<Index> indices_below(std::size_t count);

}  // namespace depround::steiner
