#include "tables/coverage_rows.hpp"
#include "tables/radius.hpp"
#include "tables/tables.hpp"

namespace depround::io::tables {

CoverageData read_distances(text::Input& input, const ReadOptions& options, Notes& notes) {
  const double radius = required_radius(options, input.name() + " is a table of distances");
  Table table{input,
              {role::site, role::client, role::distance, role::weight, role::cost, role::family},
              options};
  const OptionalColumn cost = table.find(role::cost);
  const OptionalColumn family = table.find(role::family);
  const auto columns =
      table.find_in_order({role::site, role::client, role::distance, role::weight}, 3);
  CoverageRows rows{table, {*columns[0], *columns[1], columns[3], cost, family}};
  const std::size_t distance = *columns[2];
  while (table.next()) {
    const Index site = rows.add_set();
    const Index client = rows.add_element();
    // Routing tools write an infinite distance where there is no way.
    const std::string_view cell = table.text(distance);
    if (text::equals_ignoring_case(cell, "inf") || text::equals_ignoring_case(cell, "infinity"))
      continue;
    if (table.amount(distance, "a distance") <= radius) rows.add_member(site, client);
  }
  CoverageData data = rows.finish(notes);
  if (data.members.items().empty()) notes.push_back("no client lies within --radius of any site");
  return data;
}

}  // namespace depround::io::tables
