#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "depround/problems/network.hpp"
#include "depround/problems/routing_result.hpp"
#include "routing/bundle.hpp"

namespace depround::routing {

/// An edge as seen from one of its ends.
struct Arc {
  Index to = 0;
  Index edge = 0;
  Index link = none;          ///< `none` for the edge through a node.
  std::int8_t direction = 1;  ///< The edge's flow when it runs along this arc.
  bool outward = false;       ///< Paths may run along this arc.
  bool inward = false;        ///< Paths may run against it.
};

/// For each edge -1, 0 or 1.
using Flow = std::vector<std::int8_t>;

/// The usable links as edges of capacity 1, so that a flow is a set of disjoint paths. For node
/// disjointness each node becomes an entry and an exit vertex, joined by one edge.
class FlowGraph {
 public:
  FlowGraph(const NetworkData& network, std::span<const double> capacities, Disjoint disjoint);

  [[nodiscard]] std::size_t vertex_count() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t edge_count() const { return arcs_.size() / 2; }
  [[nodiscard]] static Index entry(Index node) { return node; }
  [[nodiscard]] Index exit(Index node) const { return node + exit_offset_; }
  [[nodiscard]] std::span<const Arc> arcs(Index vertex) const {
    return {arcs_.data() + starts_[vertex], arcs_.data() + starts_[vertex + 1]};
  }

  /// Splits a flow without cycles between two nodes into paths of links, and leaves it at zero.
  IndexLists take_paths(Flow& flow, Index source, Index target) const;

 private:
  Index exit_offset_;
  std::vector<std::size_t> starts_;
  std::vector<Arc> arcs_;
};

}  // namespace depround::routing
