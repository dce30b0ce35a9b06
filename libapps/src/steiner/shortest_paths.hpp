#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "steiner/effort.hpp"
#include "steiner/graph.hpp"

namespace depround::steiner {

/// Dijkstra's algorithm, one vertex at a time. A search costs only what it reaches, so one object
/// serves many small searches in a large graph.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Graph& graph)
      : graph_(graph),
        distance_(graph.vertex_count(), unreachable),
        last_edge_(graph.vertex_count(), none) {}

  /// Forgets all sources and distances.
  void clear();

  /// May be called in mid-search: vertices that come nearer are then settled again.
  void add_source(Index vertex, Cost distance = 0);

  /// Settles and returns the nearest waiting vertex, or `none`.
  Index settle();

  /// Offers the neighbours of a settled vertex those paths through it that are shorter than
  /// `limit`. `length` maps an Arc to its length. Returns the steps taken.
  template <class Length>
  Effort::Steps scan(Index vertex, const Length& length, Cost limit = unreachable) {
    const Cost here = distance_[vertex];
    const auto arcs = graph_.arcs(vertex);
    for (const Arc arc : arcs) {
      const Cost there = here + length(arc);
      if (there < distance_[arc.head] && there < limit) reach(arc.head, there, arc.edge());
    }
    return arcs.size() + steps_to_settle;
  }

  /// As above, by the edges' costs.
  Effort::Steps scan(Index vertex) {
    return scan(vertex, [this](Arc arc) { return graph_.cost(arc.edge()); });
  }

  /// Settles all that is nearer than `limit`.
  template <class Length>
  void run(const Length& length, Cost limit, Effort& effort) {
    for (Index v = settle(); v != none; v = settle()) effort.spend(scan(v, length, limit));
  }

  [[nodiscard]] Cost distance(Index vertex) const { return distance_[vertex]; }
  /// The last edge of the path to `vertex`, or `none` at a source.
  [[nodiscard]] Index last_edge(Index vertex) const { return last_edge_[vertex]; }
  [[nodiscard]] std::span<const Index> reached() const { return reached_; }

  /// Appends the edges from `vertex` back to its source, and returns that source.
  Index trace(Index vertex, std::vector<Index>& edges) const;

 private:
  static constexpr Effort::Steps steps_to_settle = 6;

  struct Waiting {
    Cost distance;
    Index vertex;
  };

  void reach(Index vertex, Cost distance, Index edge);
  void push(Waiting entry);
  Waiting pop();

  const Graph& graph_;
  std::vector<Cost> distance_;
  std::vector<Index> last_edge_;
  std::vector<Index> reached_;
  std::vector<Waiting> heap_;
  // Sources and arcs of length 0 are common, so vertices at the current distance skip the heap.
  Cost level_ = 0;
  std::vector<Index> at_level_;
  std::size_t next_at_level_ = 0;
};

}  // namespace depround::steiner
