#include "depround/io/sample_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "json/envelope.hpp"
#include "text/csv_writer.hpp"
#include "text/strings.hpp"

namespace depround::io {
namespace {

std::string unused_column_name(const std::string& wanted, const std::vector<std::string>& columns) {
  std::string name = wanted;
  const auto same = [&](const std::string& other) {
    return text::equals_ignoring_case(other, name);
  };
  for (int copy = 2; std::any_of(columns.begin(), columns.end(), same); ++copy) {
    name = fmt::format("{}_{}", wanted, copy);
  }
  return name;
}

}  // namespace

SampleTable::SampleTable(std::ostream& out, const std::vector<std::string>& columns,
                         bool numbered_draws)
    : out_(out), numbered_draws_(numbered_draws) {
  text::CsvWriter csv{out};
  if (numbered_draws) csv.text(unused_column_name("draw", columns));
  for (const std::string& column : columns) csv.text(column);
  csv.row({unused_column_name("inclusion_probability", columns),
           unused_column_name("design_weight", columns)});
}

void SampleTable::add_row(std::size_t draw, std::string_view cells, double probability) {
  if (numbered_draws_) out_ << std::to_string(draw + 1) << ',';
  out_ << fmt::format("{},{},{}\n", cells, probability, 1 / probability);
}

std::string sample_json(const SampleRecord& record) {
  json::Writer out = json::begin_file(json::result_format, "sample");
  out.field("seed", record.seed);
  out.field("tree", record.tree);
  out.field("n", record.count);
  out.key("probabilities").array(record.probabilities);
  out.key("draws").begin_array(json::Spacing::line_each);
  for (const std::vector<std::size_t>& draw : record.draws) {
    out.begin_array();
    for (const std::size_t row : draw) out.value(row + 1);
    out.end();
  }
  return out.finish();
}

}  // namespace depround::io
