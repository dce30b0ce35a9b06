#include "tables/decimal_points.hpp"

#include <algorithm>

namespace depround::io::tables {
namespace {

/// In a comma-separated file, "1,5" in another column than the values may well be a list.
bool frame_has_commas(const text::CsvLayout& layout, std::size_t value_column) {
  const DecimalMark mark = layout.marks[value_column];
  if (mark != DecimalMark::detect) return mark == DecimalMark::comma;
  return layout.separator != ',' && text::likely_mark(layout, false) == DecimalMark::comma;
}

}  // namespace

DecimalPoints::DecimalPoints(const text::CsvReader& csv, std::size_t value_column)
    : csv_(csv),
      value_column_(value_column),
      frame_has_commas_(frame_has_commas(csv.layout(), value_column)) {}

text::CommaNumbers DecimalPoints::evidence(std::size_t column) const {
  if (column == value_column_) {
    return csv_.has_decimal_commas(column) ? text::CommaNumbers::yes : text::CommaNumbers::no;
  }
  return frame_has_commas_ ? csv_.layout().comma_numbers[column] : text::CommaNumbers::no;
}

std::optional<std::string> DecimalPoints::rewritten(std::size_t column,
                                                    std::string_view cell) const {
  const text::CommaNumbers found = evidence(column);
  if (found == text::CommaNumbers::no) return {};
  // Where no comma has shown up, 1.234 may be a code and not a grouped number.
  const std::string_view marks = found == text::CommaNumbers::yes ? ".," : ",";
  if (cell.find_first_of(marks) == std::string_view::npos) return {};
  if (!text::parse_cell_number(cell, DecimalMark::comma)) return {};
  std::string number{cell};
  std::erase(number, '.');
  std::replace(number.begin(), number.end(), ',', '.');
  return number;
}

bool DecimalPoints::any() const {
  for (std::size_t column = 0; column < csv_.width(); ++column) {
    if (evidence(column) == text::CommaNumbers::yes) return true;
  }
  return false;
}

}  // namespace depround::io::tables
