#include "steiner/shortest_paths.hpp"

#include <algorithm>

namespace depround::steiner {

void ShortestPaths::clear() {
  for (const Index vertex : reached_) distance_[vertex] = unreachable;
  reached_.clear();
  heap_.clear();
  at_level_.clear();
  next_at_level_ = 0;
  level_ = 0;
}

void ShortestPaths::add_source(Index vertex, Cost distance) {
  if (distance < level_) {
    while (next_at_level_ < at_level_.size()) push({level_, at_level_[next_at_level_++]});
    level_ = distance;
  }
  if (distance < distance_[vertex]) {
    reach(vertex, distance, none);
  } else if (distance == distance_[vertex]) {
    last_edge_[vertex] = none;
  }
}

Index ShortestPaths::settle() {
  if (next_at_level_ < at_level_.size()) return at_level_[next_at_level_++];
  at_level_.clear();
  next_at_level_ = 0;
  while (!heap_.empty()) {
    const Waiting nearest = pop();
    if (nearest.distance != distance_[nearest.vertex]) continue;
    level_ = nearest.distance;
    return nearest.vertex;
  }
  return none;
}

Index ShortestPaths::trace(Index vertex, std::vector<Index>& edges) const {
  while (last_edge_[vertex] != none) {
    edges.push_back(last_edge_[vertex]);
    vertex = graph_.other_end(edges.back(), vertex);
  }
  return vertex;
}

void ShortestPaths::reach(Index vertex, Cost distance, Index edge) {
  if (distance_[vertex] == unreachable) reached_.push_back(vertex);
  distance_[vertex] = distance;
  last_edge_[vertex] = edge;
  if (distance == level_) {
    at_level_.push_back(vertex);
  } else {
    push({distance, vertex});
  }
}

void ShortestPaths::push(Waiting entry) {
  heap_.push_back(entry);
  std::push_heap(heap_.begin(), heap_.end(),
                 [](Waiting a, Waiting b) { return a.distance > b.distance; });
}

ShortestPaths::Waiting ShortestPaths::pop() {
  std::pop_heap(heap_.begin(), heap_.end(),
                [](Waiting a, Waiting b) { return a.distance > b.distance; });
  const Waiting nearest = heap_.back();
  heap_.pop_back();
  return nearest;
}

}  // namespace depround::steiner
