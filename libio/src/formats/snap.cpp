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

/// Reads the ends of this line's edge and, unless `one_only`, of the next ones up to a line that
/// holds more. False at the end of the file. Flattened, as calls here would cost much of the time.
[[gnu::flatten]] bool read_edge_ends(text::Scanner& scanner, TokenIds& tokens,
                                     std::vector<Edge>& edges, bool one_only) {
  do {
    const Index u = tokens.read(scanner, "a vertex");
    append(edges, Edge{u, tokens.read(scanner, "a second vertex")});
    if (one_only || !scanner.at_line_end()) return true;
  } while (scanner.next_content_line("#%"));
  return false;
}

/// The weight in a NetworkX dictionary such as `{'weight': 4, 'colour': 'red'}`.
std::optional<double> dictionary_weight(std::string_view dictionary) {
  constexpr std::string_view key = "'weight':";
  const std::size_t found = dictionary.find(key);
  if (found == std::string_view::npos) return {};
  const std::string_view rest = dictionary.substr(found + key.size());
  return text::parse_number(text::trim(rest.substr(0, rest.find_first_of(",}"))));
}

/// Reads what follows the two ids. Returns whether some of it was left unread.
bool read_edge_extras(text::Scanner& scanner, GraphData& graph) {
  const bool first = graph.edges.size() == 1;
  const bool weighted = !graph.edge_weights.empty();
  if (scanner.peek() == '{') {
    const std::string_view dictionary = scanner.rest_of_line();
    const std::optional<double> weight = dictionary_weight(dictionary);
    if (weighted && !weight) scanner.fail("expected a 'weight', as on the first edge");
    if (!weight || !(first || weighted)) return dictionary != "{}";
    graph.edge_weights.push_back(*weight);
    return dictionary.find(',') != std::string_view::npos;
  }
  if (first ? !at_edge_end(scanner) : weighted) {
    append(graph.edge_weights, scanner.number("a weight"));
  } else if (!at_edge_end(scanner)) {
    scanner.fail_expected("two ids only, as on the first edge");
  }
  return !at_edge_end(scanner);
}

/// Comments are often untrue, so it takes a broken last line as well to refuse a file.
void weigh_claimed_count(const Source& source, const text::Scanner& scanner, const GraphData& graph,
                         std::optional<std::uint64_t> claimed) {
  if (claimed && *claimed > graph.edges.size()) {
    const std::string doubt =
        fmt::format("a comment speaks of {} edges, but the file lists {}; is it truncated?",
                    *claimed, graph.edges.size());
    if (source.input.lacked_last_newline() && !source.options.format) {
      scanner.fail(doubt + " If not, end its last line or give --from snap");
    }
    source.notes.push_back(doubt);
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
    if (!read_edge_ends(scanner, tokens, graph.edges, !graph.edge_weights.empty())) break;
    unread_columns = read_edge_extras(scanner, graph) || unread_columns;
  }
  graph.vertices = tokens.finish(graph.edges);
  if (unread_columns) source.notes.emplace_back("ignored all but each line's ends and weight");
  weigh_claimed_count(source, scanner, graph, claimed);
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
