#include "tables/id_table.hpp"
#include "tables/table.hpp"
#include "tables/tables.hpp"
#include "text/csv_writer.hpp"

namespace depround::io::tables {

EdgeTable read_edges(text::Input& input, const ReadOptions& options, Notes& notes) {
  const std::vector<Role> roles{role::source, role::target,
                                options.demands ? role::edge_capacity : role::edge_cost};
  Table table{input, roles, options};
  const auto columns = table.find_in_order(roles, 2);
  const OptionalColumn weight = columns[2];
  EdgeTable result;
  IdTable vertices;
  std::size_t lone_vertices = 0;
  while (table.next()) {
    const Index source = vertices.add(table.id(*columns[0]));
    if (!table.filled(columns[1]) && !table.filled(weight)) {
      if (table.is_short())
        table.fail("the row has a source but no target; is the file truncated?");
      ++lone_vertices;
      continue;
    }
    result.edges.push_back({source, vertices.add(table.id(*columns[1]))});
    if (weight) result.weights.push_back(table.number(*weight));
  }
  table.finish(notes);
  vertices.note_lookalikes(table.file(), notes);
  if (lone_vertices > 0) {
    notes.push_back(table.file() + ": took " + text::counted(lone_vertices, "row") +
                    " with an empty target as naming only a vertex");
  }
  IdTable::Sorted sorted = vertices.sorted();
  for (Edge& edge : result.edges) edge = {sorted.position[edge.u], sorted.position[edge.v]};
  result.vertices = std::move(sorted.ids);
  return result;
}

void write_edges(const GraphData& graph, std::ostream& out) {
  const bool weighted = !graph.edge_weights.empty();
  text::CsvWriter csv{out};
  csv.text("source").text("target");
  if (weighted) csv.text("weight");
  csv.end_row();
  std::vector<bool> written(graph.vertices.size());
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    const Edge edge = graph.edges[i];
    csv.text(graph.vertices[edge.u]).text(graph.vertices[edge.v]);
    if (weighted) csv.number(graph.edge_weights[i]);
    csv.end_row();
    written[edge.u] = written[edge.v] = true;
  }
  for (std::size_t vertex = 0; vertex < written.size(); ++vertex) {
    if (written[vertex]) continue;
    csv.text(graph.vertices[vertex]).text("");
    if (weighted) csv.text("");
    csv.end_row();
  }
}

}  // namespace depround::io::tables
