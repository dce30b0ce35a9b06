// The public functions: they check the options, set the kept vertices aside, and word the result.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "depround/vertex_cover.hpp"
#include "vertex_cover/greedy.hpp"
#include "vertex_cover/methods.hpp"
#include "vertex_cover/rounding.hpp"

namespace depround::vertex_cover {
namespace {

void require_reachable(std::size_t k, const GraphData& graph) {
  if (k <= graph.edges.size()) return;
  throw InvalidOption(fmt::format("k is {}, but the graph has only {} edge{}", k,
                                  graph.edges.size(), graph.edges.size() == 1 ? "" : "s"));
}

std::vector<Index> distinct_vertices(std::vector<Index> vertices, const GraphData& graph,
                                     const char* verb) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  if (!vertices.empty() && vertices.back() >= graph.vertices.size()) {
    throw InvalidOption(fmt::format("cannot {} vertex index {}: the graph has {} vertices", verb,
                                    vertices.back(), graph.vertices.size()));
  }
  return vertices;
}

/// Selects the kept vertices in `result`, and returns the problem that they leave.
Problem apply_constraints(const GraphData& graph, VertexCoverResult& result) {
  Flags barred(graph.vertices.size());
  for (const Index vertex : result.exclude) barred[vertex] = 1;
  const std::size_t not_kept = result.keep.size();
  std::vector<std::size_t> rank(graph.vertices.size(), not_kept);
  for (const Index vertex : result.keep) {
    if (barred[vertex]) {
      throw InvalidOption("vertex " + graph.vertices[vertex] + " is both kept and excluded");
    }
    rank[vertex] = result.selected.size();
    result.selected.push_back(vertex);
    result.gains.push_back(0);
  }

  std::vector<Edge> open;
  for (const Edge edge : graph.edges) {
    if (const std::size_t first = std::min(rank[edge.u], rank[edge.v]); first != not_kept) {
      ++result.gains[first];
      ++result.covered_edges;
    } else if (!barred[edge.u] || !barred[edge.v]) {
      open.push_back(edge);
    }
  }
  if (const std::size_t reach = result.covered_edges + open.size(); reach < result.k) {
    throw Infeasible(
        fmt::format("k is {}, but without the excluded vertices only {} of the {} edges can be "
                    "covered",
                    result.k, reach, graph.edges.size()));
  }
  const std::size_t missing = result.k - std::min(result.k, result.covered_edges);
  return {graph.vertices.size(), std::move(open), missing, std::move(barred)};
}

void append_selection(const Selection& selection, VertexCoverResult& result) {
  Selection so_far(selection.problem());
  for (const Index vertex : greedy_order(selection.problem(), selection.vertices())) {
    result.selected.push_back(vertex);
    result.gains.push_back(so_far.worth(vertex));
    so_far.flip(vertex);
  }
  result.covered_edges += selection.covered();
}

std::string describe_guarantee(const Answer& answer, std::size_t kept) {
  if (!answer.fractional_value) {
    return answer.optimal() ? "at most y*(2 - y*/k) + 2 vertices; met, as the answer is optimal"
                            : "none, as the relaxation was not solved in time";
  }
  const std::size_t k = answer.selection.problem().k;
  const double y = *answer.fractional_value;
  const auto most = static_cast<std::size_t>(guaranteed_size(y, k));
  const std::string besides = kept == 0 ? "" : fmt::format(" besides the {} kept", kept);
  return fmt::format("at most {} vertices{}, from y(2 - y/k) + 2 at y = {:.2f}, k = {}; {}", most,
                     besides, y, k, answer.selection.size() <= most ? "met" : "not met");
}

void require_fractional_cover(const GraphData& graph, std::size_t k, std::span<const double> x) {
  if (x.size() != graph.vertices.size()) {
    throw InvalidOption(fmt::format("expected a value for each of the {} vertices, got {}",
                                    graph.vertices.size(), x.size()));
  }
  for (Index v = 0; v < x.size(); ++v) {
    if (x[v] >= 0 && x[v] <= 1) continue;
    throw InvalidOption(
        fmt::format("the value of vertex {} is {}, outside [0, 1]", graph.vertices[v], x[v]));
  }
  const double covered = fractional_coverage(graph.edges, x);
  if (covered < (1 - 1e-6) * static_cast<double>(k)) {
    throw InvalidOption(fmt::format("k is {}, but the values cover only {} edges", k, covered));
  }
}

VertexCoverResult solve_checked(const GraphData& graph, const VertexCoverOptions& options) {
  const search::SearchControl control(options.search);
  VertexCoverResult result{.k = options.k.value_or(graph.edges.size()),
                           .keep = distinct_vertices(options.keep, graph, "keep"),
                           .exclude = distinct_vertices(options.exclude, graph, "exclude")};
  require_reachable(result.k, graph);
  const Problem problem = apply_constraints(graph, result);
  const std::size_t kept = result.keep.size();
  const Answer answer = problem.k > 0 ? run_method(problem, control, kept)
                                      : Answer{Selection(problem), "nothing to choose"};
  const StopReason stop_reason = control.stop_reason(answer.optimal());
  append_selection(answer.selection, result);
  result.outcome = {.seed = options.search.seed,
                    .objective = static_cast<double>(result.selected.size()),
                    .bound = static_cast<double>(kept + answer.bound),
                    .method = answer.method,
                    .guarantee = describe_guarantee(answer, kept),
                    .stop_reason = stop_reason};
  if (!graph.edge_weights.empty() || !graph.vertex_weights.empty()) {
    result.outcome.notes.emplace_back(
        "the graph's weights are ignored: every vertex and every edge counts as one");
  }
  return result;
}

}  // namespace
}  // namespace depround::vertex_cover

namespace depround {

VertexCoverResult solve_vertex_cover(const GraphInstance& graph,
                                     const VertexCoverOptions& options) {
  return vertex_cover::solve_checked(*graph, options);
}

std::vector<Index> round_vertex_cover(const GraphInstance& graph, std::size_t k,
                                      std::span<const double> x, std::uint64_t seed) {
  vertex_cover::require_reachable(k, *graph);
  vertex_cover::require_fractional_cover(*graph, k, x);
  if (k == 0) return {};
  const vertex_cover::Problem problem(graph->vertices.size(), graph->edges, k);
  const search::SearchControl control({.seed = seed});
  return round_as_in_paper(problem, make_feasible(problem, x), control).vertices();
}

}  // namespace depround
