#include "depround/io/coverage_table.hpp"

#include <fmt/core.h>

#include <sstream>

#include "text/csv_writer.hpp"

namespace depround::io {

std::string coverage_csv(const CoverageInstance& instance, const CoverageResult& result) {
  detail::require_count(result.gains.size(), result.selected.size(), "gains");
  const bool has_families = instance->families.size() > 0;
  const Coordinates& places = instance->set_coordinates;
  std::ostringstream out;
  text::CsvWriter csv(out);
  csv.text("set").text("cost").text("gain").text("covered");
  if (has_families) csv.text("family");
  if (!places.points.empty()) {
    csv.text(places.geographic ? "lon" : "x").text(places.geographic ? "lat" : "y");
  }
  csv.end_row();
  double covered = 0;
  for (std::size_t i = 0; i < result.selected.size(); ++i) {
    const Index set = result.selected[i];
    if (set >= instance->sets.size()) {
      throw InvalidInstance(fmt::format("the instance has no set of index {}", set));
    }
    covered += result.gains[i];
    csv.text(instance->sets[set]).number(instance->costs[set]);
    csv.number(result.gains[i]).number(covered);
    if (has_families) csv.text(instance->families[instance->family_of[set]]);
    if (!places.points.empty()) {
      const auto& place = places.points[set];
      place ? csv.number(place->x).number(place->y) : csv.text("").text("");
    }
    csv.end_row();
  }
  return out.str();
}

std::string coverage_range_csv(std::span<const CoverageResult> results) {
  std::ostringstream out;
  text::CsvWriter csv(out);
  csv.row({"budget", "covered", "bound", "gap", "cost", "sets"});
  for (const CoverageResult& result : results) {
    const auto& budget = result.constraints.budget;
    budget ? csv.number(*budget) : csv.text("");
    csv.number(result.outcome.objective).number(result.outcome.bound).number(result.outcome.gap());
    csv.number(result.cost).number(static_cast<double>(result.selected.size())).end_row();
  }
  return out.str();
}

}  // namespace depround::io
