// How a CsvReader takes rows in bulk, which sets the speed of sampling from a large frame. Each
// stage is a loop of its own, small enough to keep its state in registers.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "text/csv_reader.hpp"

namespace depround::io::text {
namespace {

/// A stage that stops early wastes the work of those before it, so they take only this many rows.
constexpr std::size_t rows_a_run = 64;

/// Rows of the index, from `first` on, that each have `width` cells.
struct RowRun {
  RowIndex::Cursor first;
  std::size_t width;
  std::size_t rows;
};

/// A number that is quoted, long or has an exponent; -1 if the cell needs care.
[[gnu::noinline]] double longer_number(std::string_view cell, char mark) {
  double value = 0;
  if (quick_number(cell, mark, value)) return value;
  value = mark == '.' ? parse_number(without_outer_quotes(cell)).value_or(-1) : -1;
  return std::signbit(value) ? -1 : value;
}

// These two return how many of the run's rows they could read.

[[gnu::noinline, gnu::flatten]] std::size_t take_numbers(RowRun run, char mark, RowBatch& batch) {
  const std::size_t column = batch.number_column;
  double* const first = &batch.numbers[batch.count];
  double* const last = first + run.rows;
  double* next = first;
  for (RowIndex::Cursor row = run.first; next != last; ++next, row.step(run.width)) {
    const std::string_view cell = row.cell(column);
    if (!has_digit_words || cell.size() - 1 >= 8 || !parse_in_word(cell, mark, *next))
        [[unlikely]] {
      *next = longer_number(cell, mark);
      if (*next < 0) break;
    }
    if (*next > batch.largest) break;
  }
  return next - first;
}

std::size_t take_labels(RowRun run, RowBatch& batch) {
  std::string_view* label = &batch.labels[batch.count * batch.label_columns.size()];
  for (std::size_t row = 0; row < run.rows; ++row, run.first.step(run.width)) {
    for (const std::size_t column : batch.label_columns) {
      *label = quick_text(run.first.cell(column));
      if (label++->empty()) return row;
    }
  }
  return run.rows;
}

}  // namespace

void CsvReader::take_plain_rows(RowBatch& batch) {
  if (ahead_.at_end()) index_rows();
  Column& column = columns_[batch.number_column];
  RowRun run{{}, width_, rows_a_run};
  while (run.rows == rows_a_run && batch.count < RowBatch::capacity) {
    run.first = ahead_;
    run.rows = 0;
    const std::size_t most = std::min(rows_a_run, RowBatch::capacity - batch.count);
    const char** const starts = &batch.starts[batch.count];
    // Blank rows and comments need no test of their own: they hold no number.
    for (auto row = ahead_; run.rows < most && !row.at_end() && row.has_width(run.width);
         row.step(run.width)) {
      starts[run.rows++] = row.start();
    }
    run.rows = take_numbers(run, column.mark, batch);
    if (!batch.label_columns.empty()) run.rows = take_labels(run, batch);
    if (run.rows == 0) return;

    const double* const numbers = &batch.numbers[batch.count];
    column.sum = std::reduce(numbers, numbers + run.rows, column.sum);
    batch.count += run.rows;
    ahead_.step(run.width, run.rows);
    pass_indexed_rows(run.rows);
  }
}

}  // namespace depround::io::text
