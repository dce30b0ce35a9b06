#include <cmath>
#include <limits>

#include "tables/id_table.hpp"
#include "tables/table.hpp"
#include "tables/tables.hpp"

namespace depround::io::tables {
namespace {

std::optional<Index> optional_count(Table& table, OptionalColumn column) {
  if (!table.filled(column)) return {};
  const double value = table.number(*column);
  if (value < 1 || value != std::floor(value) || value > std::numeric_limits<Index>::max()) {
    table.fail(*column, text::quote(table.text(*column)) + " is not a whole number from 1 up");
  }
  return static_cast<Index>(value);
}

/// `role` without its option, which names a column of the graph's file.
Role by_usual_name(Role role) {
  role.option = nullptr;
  role.flag = {};
  return role;
}

}  // namespace

void read_demands(NetworkData& network, const ReadOptions& options, Notes& notes) {
  const std::vector<Role> roles{by_usual_name(role::source), by_usual_name(role::target),
                                role::amount, role::paths, role::hop_limit};
  text::Input input = text::Input::open(options.demands.value());
  Table table{input, roles, options};
  const OptionalColumn id = table.find(role::demand_id);
  const auto columns = table.find_in_order(roles, 2);
  IdTable ids;
  std::vector<std::string> names;
  network.demands.clear();
  while (table.next()) {
    if (id && ids.add(names.emplace_back(table.id(*id))) != network.demands.size()) {
      table.fail(*id, text::quote(names.back()) + " is also the id of an earlier demand");
    }
    network.demands.push_back({
        .source = table.index_in(network.nodes, *columns[0], "node"),
        .target = table.index_in(network.nodes, *columns[1], "node"),
        .amount = columns[2] ? table.amount(*columns[2], "an amount") : 1.0,
        .path_count = optional_count(table, columns[3]),
        .hop_limit = optional_count(table, columns[4]),
    });
  }
  table.finish_own_file(notes);
  if (!columns[2]) notes.push_back(table.file() + ": no amount column, so every demand is 1");
  network.demand_ids = id ? Ids{std::move(names)} : Ids::numbered(network.demands.size());
}

}  // namespace depround::io::tables
