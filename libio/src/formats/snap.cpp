// Edge lists as SNAP, KONECT and NetworkX write them: two ids a line, and perhaps a weight.

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "formats/formats.hpp"
#include "formats/token_ids.hpp"

namespace depround::io::formats {
namespace {

/// Moves to the first edge, and returns the count in a comment like `# Nodes: 5 Edges: 7`.
std::optional<std::uint64_t> skip_snap_comments(text::Scanner& scanner) {
  std::optional<std::uint64_t> claimed;
  while (scanner.next_content_line() && (scanner.accept('#') || scanner.accept('%'))) {
    while (!scanner.at_line_end()) {
      std::uint64_t count = 0;
      const bool is_key = text::equals_ignoring_case(scanner.word("a word"), "Edges:");
      if (is_key && scanner.try_integer(count)) claimed = count;
    }
  }
  return claimed;
}

bool at_edge_end(text::Scanner& scanner) { return scanner.at_line_end() || scanner.peek() == '#'; }

/// Reads what follows the two ids. Returns whether some of it was left unread.
bool read_edge_extras(text::Scanner& scanner, GraphData& graph) {
  const bool weighted = graph.edges.size() == 1 ? !at_edge_end(scanner) && scanner.peek() != '{'
                                                : !graph.edge_weights.empty();
  if (weighted) {
    graph.edge_weights.push_back(scanner.number("a weight"));
  } else if (!at_edge_end(scanner) && scanner.peek() != '{') {
    scanner.fail_expected("two ids only, as on the first edge");
  }
  return !at_edge_end(scanner) && scanner.rest_of_line() != "{}";
}

void note_doubtful_counts(const Source& source, const GraphData& graph,
                          std::optional<std::uint64_t> claimed) {
  if (claimed && *claimed > graph.edges.size()) {
    source.notes.push_back(
        fmt::format("a comment speaks of {} edges, but the file lists {}; is it truncated?",
                    *claimed, graph.edges.size()));
  }
  if (claimed || graph.edges.size() < 4) return;
  if (graph.vertices[graph.edges[0].v] == std::to_string(graph.edges.size() - 1)) {
    source.notes.emplace_back(
        "read the first line as an edge; if it counts vertices and edges, put 'p edge' before it");
  }
}

}  // namespace

GraphData read_snap(const Source& source) {
  text::Scanner scanner{source.input};
  const std::optional<std::uint64_t> claimed = skip_snap_comments(scanner);
  TokenIds tokens;
  GraphData graph;
  bool unread_columns = false;
  for (bool more = !scanner.at_line_end(); more; more = scanner.next_content_line("#%")) {
    const Index u = tokens.read(scanner, "a vertex");
    graph.edges.push_back({u, tokens.read(scanner, "a second vertex")});
    if (!scanner.at_line_end() || !graph.edge_weights.empty()) {
      unread_columns = read_edge_extras(scanner, graph) || unread_columns;
    }
  }
  graph.vertices = tokens.finish();
  for (Edge& edge : graph.edges) edge = {tokens.index(edge.u), tokens.index(edge.v)};
  if (unread_columns) source.notes.emplace_back("ignored all but each line's ends and weight");
  note_doubtful_counts(source, graph, claimed);
  note_open_last_line(source);
  return graph;
}

void write_snap(const GraphData& graph, Target& target) {
  const Ids ids = ids_or_positions(graph.vertices, is_plain_word, "vertex ids", target);
  target.holds_only(Part::names | Part::weights, graph);
  std::vector<bool> has_edge(ids.size());
  for (const Edge edge : graph.edges) has_edge[edge.u] = has_edge[edge.v] = true;
  const auto listed = static_cast<std::size_t>(std::count(has_edge.begin(), has_edge.end(), true));
  target.drop_if(listed < ids.size(), "isolated vertices");
  target.line("# Nodes:", listed, "Edges:", graph.edges.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    target.words(ids[graph.edges[i].u], ids[graph.edges[i].v]);
    if (!graph.edge_weights.empty()) target.word(graph.edge_weights[i]);
    target.end_line();
  }
}

}  // namespace depround::io::formats
