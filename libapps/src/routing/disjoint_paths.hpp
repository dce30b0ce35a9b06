#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "routing/flow_graph.hpp"

namespace depround::routing {

/// The labels and queue of one run of Dijkstra's algorithm, which can be paused and resumed.
class Frontier {
 public:
  struct Label {
    Cost distance = unreachable;
    const Arc* arc = nullptr;  ///< From `parent` to this vertex.
    Index parent = none;
    bool settled = false;
  };

  explicit Frontier(std::size_t vertex_count) : labels_(vertex_count) {}

  void restart(Index root);
  void reach(Index parent, const Arc& arc, Cost distance);
  /// Settles and returns the nearest open vertex, or `none`.
  Index settle();

  const Label& operator[](Index vertex) const { return labels_[vertex]; }
  /// The distance of the last vertex settled.
  [[nodiscard]] Cost radius() const { return radius_; }
  [[nodiscard]] std::span<const Index> reached() const { return reached_; }

 private:
  std::vector<Label> labels_;
  std::vector<Index> reached_;
  std::vector<std::pair<Cost, Index>> heap_;
  Cost radius_ = 0;
};

/// Min-cost flow by successive shortest paths, made for many calls on one graph. One tree of
/// distances to the target gives the first path and steers the later searches, and is kept while
/// the target and the costs stay the same.
class DisjointPaths {
 public:
  explicit DisjointPaths(const FlowGraph& graph);

  /// One positive cost a link. They must outlive the calls to find, and not change meanwhile.
  void set_costs(std::span<const Cost> costs);
  /// The cheapest `count` disjoint paths between two different nodes, or as many as exist.
  IndexLists find(Index source, Index target, Index count);
  /// After find returned too few paths: the arcs of a minimum cut, each with the vertex it leaves.
  [[nodiscard]] std::vector<std::pair<Index, Arc>> cut() const;
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  [[nodiscard]] Cost cost(const Arc& arc) const { return arc.link == none ? 0 : costs_[arc.link]; }
  [[nodiscard]] Cost potential(Index vertex) const;
  bool follow_tree(Index from, Index to);
  bool augment(Index from, Index to);

  const FlowGraph& graph_;
  std::span<const Cost> costs_;
  Index tree_root_ = none;
  Frontier tree_;
  Frontier search_;
  std::vector<Cost> lift_;  ///< What this call's searches added to the tree's potentials.
  std::vector<Index> lifted_;
  Flow flow_;
  std::uint64_t work_ = 0;
};

}  // namespace depround::routing
