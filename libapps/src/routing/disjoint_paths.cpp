#include "routing/disjoint_paths.hpp"

#include <algorithm>
#include <functional>

namespace depround::routing {

// Settling a vertex takes about as long as this many additions along a path.
constexpr std::uint64_t work_to_settle = 24;

void Frontier::restart(Index root) {
  for (const Index vertex : reached_) labels_[vertex] = {};
  reached_.assign(1, root);
  heap_.assign(1, {0, root});
  labels_[root].distance = 0;
  radius_ = 0;
}

void Frontier::reach(Index parent, const Arc& arc, Cost distance) {
  Label& label = labels_[arc.to];
  if (distance >= label.distance) return;
  if (label.distance == unreachable) reached_.push_back(arc.to);
  label = {distance, &arc, parent, false};
  heap_.emplace_back(distance, arc.to);
  std::push_heap(heap_.begin(), heap_.end(), std::greater{});
}

Index Frontier::settle() {
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater{});
    const Index vertex = heap_.back().second;
    heap_.pop_back();
    if (std::exchange(labels_[vertex].settled, true)) continue;
    radius_ = labels_[vertex].distance;
    return vertex;
  }
  return none;
}

DisjointPaths::DisjointPaths(const FlowGraph& graph)
    : graph_(graph),
      tree_(graph.vertex_count()),
      search_(graph.vertex_count()),
      lift_(graph.vertex_count(), 0),
      flow_(graph.edge_count(), 0) {}

void DisjointPaths::set_costs(std::span<const Cost> costs) {
  costs_ = costs;
  tree_root_ = none;
}

IndexLists DisjointPaths::find(Index source, Index target, Index count) {
  const Index from = graph_.exit(source);
  const Index to = FlowGraph::entry(target);
  for (const Index vertex : lifted_) lift_[vertex] = 0;
  lifted_.clear();
  Index found = follow_tree(from, to) ? 1 : 0;
  while (found < count && augment(from, to)) ++found;
  return graph_.take_paths(flow_, source, target);
}

std::vector<std::pair<Index, Arc>> DisjointPaths::cut() const {
  std::vector<std::pair<Index, Arc>> arcs;
  for (const Index vertex : search_.reached()) {
    for (const Arc& arc : graph_.arcs(vertex)) {
      if (arc.outward && !search_[arc.to].settled) arcs.emplace_back(vertex, arc);
    }
  }
  return arcs;
}

Cost DisjointPaths::potential(Index vertex) const {
  return std::min(tree_[vertex].distance, tree_.radius()) + lift_[vertex];
}

bool DisjointPaths::follow_tree(Index from, Index to) {
  if (std::exchange(tree_root_, to) != to) tree_.restart(to);
  while (!tree_[from].settled) {
    const Index vertex = tree_.settle();
    if (vertex == none) return false;
    work_ += work_to_settle + graph_.arcs(vertex).size();
    for (const Arc& arc : graph_.arcs(vertex)) {
      if (arc.inward) tree_.reach(vertex, arc, tree_.radius() + cost(arc));
    }
  }
  for (Index vertex = from; vertex != to; vertex = tree_[vertex].parent) {
    const Arc& arc = *tree_[vertex].arc;
    flow_[arc.edge] = static_cast<std::int8_t>(-arc.direction);
    work_ += work_to_settle;
  }
  return true;
}

bool DisjointPaths::augment(Index from, Index to) {
  search_.restart(from);
  for (Index vertex = search_.settle(); vertex != to; vertex = search_.settle()) {
    if (vertex == none) return false;
    work_ += work_to_settle + graph_.arcs(vertex).size();
    const Cost base = search_.radius() - potential(vertex);
    for (const Arc& arc : graph_.arcs(vertex)) {
      const bool cancels = flow_[arc.edge] == -arc.direction;
      if (!cancels && (flow_[arc.edge] != 0 || !arc.outward)) continue;
      search_.reach(vertex, arc, base + (cancels ? -cost(arc) : cost(arc)) + potential(arc.to));
    }
  }
  for (Index vertex = to; vertex != from; vertex = search_[vertex].parent) {
    const Arc& arc = *search_[vertex].arc;
    flow_[arc.edge] = static_cast<std::int8_t>(flow_[arc.edge] + arc.direction);
  }
  for (const Index vertex : search_.reached()) {
    if (!search_[vertex].settled) continue;
    lift_[vertex] += search_.radius() - search_[vertex].distance;
    lifted_.push_back(vertex);
  }
  return true;
}

}  // namespace depround::routing
