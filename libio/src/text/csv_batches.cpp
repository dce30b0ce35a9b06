// How a CsvReader takes rows in bulk. This loop sets the speed of sampling from a large frame.
#include <cmath>

#include "text/csv_reader.hpp"

namespace depround::io::text {
namespace {

/// A number with many digits or an exponent, or -1 if the cell needs care.
double long_number(std::string_view cell, char mark) {
  const double value = mark == '.' ? parse_number(without_outer_quotes(cell)).value_or(-1) : -1;
  return std::signbit(value) ? -1 : value;
}

bool take_labels(const RowIndex::Cursor& row, std::size_t position, RowBatch& batch) {
  std::string_view* label = &batch.labels[position * batch.label_columns.size()];
  for (const std::size_t column : batch.label_columns) {
    *label = quick_text(row.cell(column));
    if (label++->empty()) return false;
  }
  return true;
}

}  // namespace

template <bool with_labels>
void CsvReader::take_indexed_rows(RowBatch& batch) {
  // Copies, which the compiler can keep in registers.
  const std::size_t width = width_;
  const char separator = layout_.separator;
  const std::size_t column = batch.number_column;
  const char mark = columns_[column].mark;
  const double largest = batch.largest;
  double* const numbers = batch.numbers.data();
  const char** const starts = batch.starts.data();
  double sum = columns_[column].sum;
  std::size_t count = batch.count;
  RowIndex::Cursor row = ahead_;

  for (; count < RowBatch::capacity && is_regular(row, width, separator);
       ++count, row.step(width)) {
    double value = 0;
    if (!quick_number(row.cell(column), mark, value)) [[unlikely]] {
      value = long_number(row.cell(column), mark);
      if (value < 0) break;
    }
    if (value > largest || (with_labels && !take_labels(row, count, batch))) break;
    sum += value;
    numbers[count] = value;
    starts[count] = row.start();
  }
  if (count == batch.count) return;
  columns_[column].sum = sum;
  ahead_ = row;
  pass_indexed_rows(count - batch.count);
  batch.count = count;
}

void CsvReader::take_plain_rows(RowBatch& batch) {
  if (ahead_.at_end()) index_rows();
  if (batch.label_columns.empty()) {
    take_indexed_rows<false>(batch);
  } else {
    take_indexed_rows<true>(batch);
  }
}

}  // namespace depround::io::text
