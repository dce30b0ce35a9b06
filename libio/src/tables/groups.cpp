#include <fmt/core.h>

#include "tables/id_table.hpp"
#include "tables/memberships.hpp"
#include "tables/table.hpp"
#include "tables/tables.hpp"
#include "text/split_list.hpp"

namespace depround::io::tables {
namespace {

/// The vertices of a cell such as "4 7 9" or "a;b"; none unless all of its words are vertices.
std::vector<Index> listed_vertices(std::string_view cell, const Ids& vertices) {
  std::vector<Index> listed;
  for (const std::string_view word : text::split_list(cell, " ,;|")) {
    const auto vertex = vertices.find(word);
    if (!vertex) return {};
    listed.push_back(*vertex);
  }
  return listed;
}

}  // namespace

void read_groups(SteinerData& steiner, const ReadOptions& options, Notes& notes) {
  text::Input input = text::Input::open(options.groups.value());
  Table table{input, {role::group, role::vertex}, options};
  // A single column lists terminals, each a group of its own.
  const auto columns = table.width() == 1 ? table.find_in_order({role::vertex}, 1)
                                          : table.find_in_order({role::group, role::vertex}, 2);
  const std::size_t vertex_column = *columns.back();
  IdTable groups;
  std::vector<Membership> memberships;
  while (table.next()) {
    const Index group = groups.add(table.id(*columns.front()));
    const std::string_view cell = table.id(vertex_column);
    std::vector<Index> members;
    if (!steiner.vertices.find(cell)) members = listed_vertices(cell, steiner.vertices);
    if (members.empty()) members = {table.index_in(steiner.vertices, vertex_column, "vertex")};
    for (const Index vertex : members) memberships.push_back({group, vertex});
  }
  table.finish_own_file(notes);
  groups.note_lookalikes(table.file(), notes);

  IdTable::Sorted sorted = groups.sorted();
  for (Membership& membership : memberships) membership.list = sorted.position[membership.list];
  steiner.groups = std::move(sorted.ids);
  steiner.members = gather(memberships, groups.size());
  if (const std::size_t repeats = memberships.size() - steiner.members.items().size()) {
    notes.push_back(
        fmt::format("{}: dropped {}", table.file(), text::counted(repeats, "repeated member")));
  }
}

}  // namespace depround::io::tables
