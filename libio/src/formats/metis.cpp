// METIS: after the header, line i lists the neighbours of vertex i.

#include "formats/metis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/formats.hpp"
#include "formats/simple_graph.hpp"
#include "graph/adjacency.hpp"

namespace depround::io::formats {
namespace {

MetisLayout read_metis_layout(text::Scanner& scanner) {
  const std::uint64_t code = scanner.at_line_end() ? 0 : scanner.integer("a format code");
  const std::uint64_t count = scanner.at_line_end() ? 0 : scanner.integer("a number of weights");
  scanner.expect_line_end();
  const auto layout = metis_layout(code, count);
  if (!layout) scanner.fail("the format code must be like 011, and fit the number of weights");
  return *layout;
}

/// The file's edges, each from its lower end, and the same edges as seen from their upper ends.
struct MetisLists {
  GraphData graph;
  std::vector<Edge> echoes;
  std::vector<double> echo_weights;
  std::vector<std::size_t> line_of_vertex;
  std::size_t loops = 0;
};

void read_metis_line(text::Scanner& scanner, const MetisLayout& layout, MetisLists& lists) {
  GraphData& graph = lists.graph;
  const auto vertex = static_cast<Index>(lists.line_of_vertex.size());
  lists.line_of_vertex.push_back(scanner.line());
  if (layout.vertex_size) scanner.number("a vertex size");
  for (std::uint64_t i = 0; i < layout.vertex_weights; ++i) {
    const double weight = scanner.number("a vertex weight");
    if (i == 0) graph.vertex_weights.push_back(weight);
  }
  while (!scanner.at_line_end()) {
    const Index other =
        read_position(scanner, static_cast<Index>(graph.vertices.size()), "a neighbour");
    const double weight = layout.edge_weights ? scanner.number("an edge weight") : 1;
    if (other < vertex) {
      lists.echoes.push_back({other, vertex});
      if (layout.edge_weights) lists.echo_weights.push_back(weight);
      continue;
    }
    if (other == vertex) ++lists.loops;
    graph.edges.push_back({vertex, other});
    if (layout.edge_weights) graph.edge_weights.push_back(weight);
  }
}

void require_symmetric(const std::string& file, const MetisLists& lists) {
  std::vector<Edge> edges = lists.graph.edges;
  std::vector<Edge> echoes = lists.echoes;
  std::erase_if(edges, [](Edge edge) { return edge.u == edge.v; });
  sort_edges(edges, lists.graph.vertices.size());
  sort_edges(echoes, lists.graph.vertices.size());
  const auto [edge, echo] = std::mismatch(edges.begin(), edges.end(), echoes.begin(), echoes.end());
  if (edge == edges.end() && echo == echoes.end()) return;
  const bool lacks_echo =
      echo == echoes.end() ||
      (edge != edges.end() && std::pair{edge->u, edge->v} < std::pair{echo->u, echo->v});
  const Edge one_way = lacks_echo ? *edge : Edge{echo->v, echo->u};
  text::fail_at(file, lists.line_of_vertex[one_way.u],
                fmt::format("vertex {0} lists {1}, but vertex {1} does not list {0} in return",
                            one_way.u + 1, one_way.v + 1));
}

/// Makes each echo an edge again if the two ends of some edge disagree on its weight, so that it
/// is treated, and noted, like any edge that is repeated with another weight.
void keep_differing_echoes(MetisLists& lists) {
  GraphData& graph = lists.graph;
  Notes unused;
  const GraphData echoed{
      .vertices = graph.vertices, .edges = lists.echoes, .edge_weights = lists.echo_weights};
  if (simplified(graph, unused).edge_weights == simplified(echoed, unused).edge_weights) return;
  graph.edges.insert(graph.edges.end(), echoed.edges.begin(), echoed.edges.end());
  graph.edge_weights.insert(graph.edge_weights.end(), echoed.edge_weights.begin(),
                            echoed.edge_weights.end());
}

bool all_whole_from(const std::vector<double>& values, double least) {
  return !values.empty() && std::all_of(values.begin(), values.end(), [least](double value) {
    return value >= least && value < 0x1p53 && value == std::floor(value);
  });
}

}  // namespace

GraphData read_metis(const Source& source) {
  text::Scanner scanner{source.input};
  scanner.next_content_line("%#");
  const Index vertex_count = read_count(scanner, "vertices");
  const Index edge_count = read_count(scanner, "edges");
  const MetisLayout layout = read_metis_layout(scanner);
  const bool blank_is_vertex = !layout.vertex_size && layout.vertex_weights == 0;

  MetisLists lists;
  lists.graph.vertices = Ids::numbered(vertex_count);
  while (lists.line_of_vertex.size() < vertex_count && scanner.next_line()) {
    if (scanner.peek() == '%' || (scanner.at_line_end() && !blank_is_vertex)) continue;
    read_metis_line(scanner, layout, lists);
  }
  require_declared(scanner, vertex_count, lists.line_of_vertex.size(), "vertices");
  if (scanner.next_content_line("%")) require_end(scanner);
  require_symmetric(scanner.name(), lists);
  // Writers disagree on whether a loop counts as an edge, half an edge or none.
  const std::size_t proper = lists.echoes.size();
  if (edge_count < proper || edge_count > proper + lists.loops) {
    require_declared(scanner, edge_count, proper, "edges");
  }
  if (layout.edge_weights) keep_differing_echoes(lists);
  if (layout.edge_weights || !blank_is_vertex) note_open_last_line(source);
  if (layout.vertex_size) source.notes.emplace_back("ignored the vertex sizes");
  if (layout.vertex_weights > 1) {
    source.notes.push_back(
        fmt::format("kept the first of each vertex's {} weights", layout.vertex_weights));
  }
  return std::move(lists.graph);
}

void write_metis(const GraphData& graph, Target& target) {
  // METIS takes whole numbers only, and no edge of weight 0.
  const bool with_edge_weights = all_whole_from(graph.edge_weights, 1);
  const bool with_vertex_weights = all_whole_from(graph.vertex_weights, 0);
  target.holds_only((with_edge_weights ? Part::weights : Part::no_parts) |
                        (with_vertex_weights ? Part::vertex_weights : Part::no_parts),
                    graph);
  target.words(graph.vertices.size(), graph.edges.size());
  target.line((with_vertex_weights ? 10 : 0) + (with_edge_weights ? 1 : 0));
  const IndexLists incident = graph::incident_edges(graph.vertices.size(), graph.edges);
  for (Index vertex = 0; vertex < incident.size(); ++vertex) {
    if (with_vertex_weights) target.word(graph.vertex_weights[vertex]);
    for (const Index index : incident[vertex]) {
      const Edge edge = graph.edges[index];
      target.word((edge.u == vertex ? edge.v : edge.u) + 1);
      if (with_edge_weights) target.word(graph.edge_weights[index]);
    }
    target.end_line();
  }
}

}  // namespace depround::io::formats
