#include "vertex_cover/problem.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace depround::vertex_cover {
namespace {

IndexLists neighbour_lists(std::size_t vertex_count, std::span<const Edge> edges) {
  std::vector<std::size_t> starts(vertex_count + 1, 0);
  for (const Edge edge : edges) {
    ++starts[edge.u];
    ++starts[edge.v];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> items(2 * edges.size());
  for (const Edge edge : edges) {
    items[--starts[edge.u]] = edge.v;
    items[--starts[edge.v]] = edge.u;
  }
  // The lists are symmetric, so transposing them only sorts them.
  return IndexLists(std::move(starts), std::move(items)).transposed(vertex_count);
}

}  // namespace

Problem::Problem(std::size_t vertex_count, std::vector<Edge> all_edges, std::size_t required,
                 Flags barred_vertices)
    : edges(std::move(all_edges)),
      neighbours(neighbour_lists(vertex_count, edges)),
      barred(std::move(barred_vertices)),
      k(required) {
  barred.resize(vertex_count);
}

Index Problem::better_end(Edge edge) const {
  if (barred[edge.u] != barred[edge.v]) return barred[edge.u] ? edge.v : edge.u;
  return degree(edge.u) >= degree(edge.v) ? edge.u : edge.v;
}

std::vector<Index> highest_degrees(const Problem& problem) {
  std::vector<std::pair<Index, Index>> by_degree;
  for (Index v = 0; v < problem.vertex_count(); ++v) {
    if (!problem.barred[v]) by_degree.emplace_back(problem.degree(v), v);
  }
  std::sort(by_degree.begin(), by_degree.end(), std::greater<>());
  std::vector<Index> vertices;
  for (std::size_t reach = 0; reach < problem.k; reach += problem.degree(vertices.back())) {
    vertices.push_back(by_degree[vertices.size()].second);
  }
  return vertices;
}

std::vector<Problem> components_of(const Problem& problem) {
  const Index unseen = problem.vertex_count();
  std::vector<Index> number(problem.vertex_count(), unseen);
  std::vector<Problem> components;
  for (Index root = 0; root < problem.vertex_count(); ++root) {
    if (number[root] != unseen || problem.degree(root) == 0) continue;
    std::vector<Index> members{root};
    std::vector<Edge> edges;
    number[root] = 0;
    for (Index next = 0; next < members.size(); ++next) {
      for (const Index neighbour : problem.neighbours[members[next]]) {
        if (number[neighbour] == unseen) {
          number[neighbour] = static_cast<Index>(members.size());
          members.push_back(neighbour);
        }
        if (number[neighbour] > next) edges.push_back({next, number[neighbour]});
      }
    }
    const std::size_t all = edges.size();
    components.emplace_back(members.size(), std::move(edges), all);
  }
  return components;
}

}  // namespace depround::vertex_cover
