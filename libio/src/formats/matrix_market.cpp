// Matrix Market: a square sparse matrix, read as the graph of its entries.

#include <fmt/core.h>

#include <algorithm>

#include "formats/formats.hpp"

namespace depround::io::formats {
namespace {

/// Returns how many numbers follow an entry's row and column.
int read_matrix_banner(text::Scanner& scanner) {
  scanner.next_content_line();
  if (!scanner.accept("%%MatrixMarket") && !scanner.accept("%MatrixMarket")) {
    scanner.fail_expected("'%%MatrixMarket'");
  }
  if (!scanner.accept("matrix")) scanner.fail_expected("'matrix'");
  if (!scanner.accept("coordinate")) scanner.fail_expected("a sparse matrix, marked 'coordinate'");
  if (scanner.accept("pattern")) return 0;
  if (scanner.accept("real") || scanner.accept("double") || scanner.accept("integer")) return 1;
  if (scanner.accept("complex")) return 2;
  scanner.fail_expected("'pattern', 'real', 'integer' or 'complex'");
}

}  // namespace

GraphData read_matrix_market(const Source& source) {
  text::Scanner scanner{source.input};
  const int value_count = read_matrix_banner(scanner);
  scanner.next_content_line("%");
  const Index rows = read_count(scanner, "rows");
  const Index columns = read_count(scanner, "columns");
  const Index entry_count = read_count(scanner, "entries");
  scanner.expect_line_end();
  if (rows != columns) {
    scanner.fail(fmt::format("a graph's matrix is square, but this is {} by {}", rows, columns));
  }
  require_mentioned(scanner, rows, 2 * std::uint64_t{entry_count}, "rows");

  GraphData graph;
  graph.vertices = Ids::numbered(rows);
  reserve_promised(graph.edges, entry_count);
  while (scanner.next_content_line("%")) {
    const Index row = read_position(scanner, rows, "a row");
    graph.edges.push_back({row, read_position(scanner, rows, "a column")});
    for (int i = 0; i < value_count; ++i) {
      const double value = scanner.number("a value");
      if (value_count == 1) graph.edge_weights.push_back(value);
    }
    scanner.expect_line_end();
  }
  require_declared(scanner, entry_count, graph.edges.size(), "entries");
  note_open_last_line(source);
  if (value_count == 2) source.notes.emplace_back("ignored the complex values");
  return graph;
}

void write_matrix_market(const GraphData& graph, Target& target) {
  target.holds_only(Part::weights, graph);
  const bool weighted = !graph.edge_weights.empty();
  target.line("%%MatrixMarket matrix coordinate", weighted ? "real" : "pattern", "symmetric");
  target.line(graph.vertices.size(), graph.vertices.size(), graph.edges.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const auto [column, row] = std::minmax(graph.edges[i].u, graph.edges[i].v);
    target.words(row + 1, column + 1);  // A symmetric matrix lists its lower triangle.
    if (weighted) target.word(graph.edge_weights[i]);
    target.end_line();
  }
}

}  // namespace depround::io::formats
