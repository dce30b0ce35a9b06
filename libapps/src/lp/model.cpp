#include "lp/model.hpp"

#include <cmath>
#include <string>

#include "depround/problems/errors.hpp"

namespace depround::lp {
namespace {

/// Eigen and GLPK both count in `int`.
constexpr std::size_t max_count = std::numeric_limits<int>::max() - 1;

void require(bool condition, const char* rule) {
  if (!condition) throw InvalidInstance(std::string("in a linear program, ") + rule);
}

void require_box(Range box) {
  require(std::isfinite(box.lower) && std::isfinite(box.upper) && box.lower <= box.upper,
          "a variable's box must be finite and not empty");
}

void require_range(Range range) {
  require(range.lower <= range.upper && range.lower < infinity && range.upper > -infinity,
          "a row's range must not be empty");
}

void require_room(std::size_t count) {
  require(count <= max_count, "rows, columns and entries must each number less than 2^31 - 1");
}

void require_index(Index index, std::size_t count) {
  require(index < count, "a row or column must be added before it is used");
}

void require_term(Term term, std::size_t count) {
  require_index(term.index, count);
  require(std::isfinite(term.coefficient), "coefficients must be finite");
}

}  // namespace

void Model::reserve(std::size_t rows, std::size_t columns, std::size_t entries) {
  for (const std::size_t count : {rows, columns, entries}) require_room(count);
  ranges_.reserve(rows);
  costs_.reserve(columns);
  boxes_.reserve(columns);
  entries_.reserve(entries);
}

Index Model::add_column(double cost, Range box, std::span<const Term> rows) {
  require(std::isfinite(cost), "costs must be finite");
  require_box(box);
  require_room(column_count() + 1);
  require_room(entries_.size() + rows.size());
  for (const Term term : rows) require_term(term, row_count());

  const auto column = static_cast<Index>(column_count());
  costs_.push_back(cost);
  boxes_.push_back(box);
  for (const Term term : rows) entries_.push_back({term.index, column, term.coefficient});
  return column;
}

Index Model::add_row(Range range, std::span<const Term> columns) {
  require_range(range);
  require_room(row_count() + 1);
  require_room(entries_.size() + columns.size());
  for (const Term term : columns) require_term(term, column_count());

  const auto row = static_cast<Index>(row_count());
  ranges_.push_back(range);
  for (const Term term : columns) entries_.push_back({row, term.index, term.coefficient});
  return row;
}

void Model::add_entry(Index row, Index column, double coefficient) {
  require_index(row, row_count());
  require_term({column, coefficient}, column_count());
  require_room(entries_.size() + 1);
  entries_.push_back({row, column, coefficient});
}

void Model::set_box(Index column, Range box) {
  require_index(column, column_count());
  require_box(box);
  boxes_[column] = box;
}

void Model::set_range(Index row, Range range) {
  require_index(row, row_count());
  require_range(range);
  ranges_[row] = range;
}

}  // namespace depround::lp
