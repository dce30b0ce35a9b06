#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include "depround/vertex_cover.hpp"
#include "vertex_cover/problem.hpp"

namespace depround::vertex_cover {

inline GraphInstance graph_of(std::size_t vertex_count, std::vector<Edge> edges) {
  return GraphInstance(
      GraphData{.vertices = Ids::numbered(vertex_count), .edges = std::move(edges)});
}

/// From 2 to `most` vertices, of any density, with at least one edge.
inline GraphInstance small_graph(std::mt19937_64& rng, Index most) {
  const Index count = 2 + rng() % (most - 1);
  const std::uint64_t percent = 15 + rng() % 70;
  std::vector<Edge> edges;
  for (Index u = 0; u < count; ++u) {
    for (Index v = u + 1; v < count; ++v) {
      if (rng() % 100 < percent) edges.push_back({u, v});
    }
  }
  if (edges.empty()) edges.push_back({0, 1});
  return graph_of(count, std::move(edges));
}

/// Vertices in a ring, each joined to `reach` of those that follow it at random small distances.
inline GraphInstance ring_graph(Index count, Index reach, std::uint64_t seed) {
  std::mt19937_64 rng(seed);
  std::vector<Edge> edges;
  for (Index u = 0; u < count; ++u) {
    for (Index i = 0, v = u; i < reach; ++i) {
      v = (v + 1 + rng() % 8) % count;
      edges.push_back({u, v});
    }
  }
  return graph_of(count, std::move(edges));
}

inline std::size_t edges_touched(std::span<const Edge> edges, std::span<const Index> vertices) {
  const auto has = [&](Index v) { return std::count(vertices.begin(), vertices.end(), v) > 0; };
  return std::count_if(edges.begin(), edges.end(), [&](Edge e) { return has(e.u) || has(e.v); });
}

inline unsigned mask_of(std::span<const Index> vertices) {
  unsigned mask = 0;
  for (const Index vertex : vertices) mask |= 1U << vertex;
  return mask;
}

/// The optimum, by trying every set of vertices; empty if there is no solution.
inline std::optional<std::size_t> brute_force(std::size_t vertex_count, std::span<const Edge> edges,
                                              std::size_t k, unsigned keep = 0,
                                              unsigned exclude = 0) {
  std::optional<std::size_t> best;
  for (unsigned set = 0; set < 1U << vertex_count; ++set) {
    const auto size = static_cast<std::size_t>(std::popcount(set));
    if ((set & keep) != keep || (set & exclude) != 0 || (best && size >= *best)) continue;
    std::size_t covered = 0;
    for (const Edge edge : edges) covered += (set >> edge.u | set >> edge.v) & 1U;
    if (covered >= k) best = size;
  }
  return best;
}

inline std::size_t brute_force(const Problem& problem) {
  unsigned barred = 0;
  for (Index v = 0; v < problem.vertex_count(); ++v) barred |= unsigned{problem.barred[v]} << v;
  return brute_force(problem.vertex_count(), problem.edges, problem.k, 0, barred).value();
}

/// A small graph with k > 0, all of its edges if `full`, and now and then a barred vertex.
inline Problem small_problem(std::mt19937_64& rng, Index most, bool full = false) {
  const GraphInstance graph = small_graph(rng, most);
  const std::size_t edges = graph->edges.size();
  Flags barred(graph->vertices.size());
  if (rng() % 3 == 0) barred[rng() % barred.size()] = 1;
  return {barred.size(), graph->edges, full ? edges : 1 + rng() % edges, barred};
}

}  // namespace depround::vertex_cover
