#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/csv_layout.hpp"
#include "text/input.hpp"
#include "text/numbers.hpp"
#include "text/row_splitter.hpp"

namespace depround::io::text {

/// Streams the data rows of a table, past its title, header, blank rows, comments and a last row of
/// totals. Failures throw FileError, naming line, row and column.
class CsvReader {
 public:
  CsvReader(Input& input, const CsvHints& hints);

  [[nodiscard]] const CsvLayout& layout() const { return layout_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] const std::string& file() const { return input_.name(); }

  /// The column called `name`: exactly, or else in any case, or else whatever its spaces and
  /// punctuation. Failing that, a number is a position, from 1.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;
  /// The same, but throws, listing the columns, if there is none.
  [[nodiscard]] std::size_t column(std::string_view name) const;
  /// "column 'size'", or "column 3" if it has no name.
  [[nodiscard]] std::string describe(std::size_t column) const;
  /// "the columns are 'a', 'b'", or what there is instead.
  [[nodiscard]] std::string describe_columns() const;

  /// Enters the next data row. False at the end of the file.
  bool next() {
    while (!next_buffered()) {
      if (!refill()) return false;
    }
    return true;
  }
  /// Enters the next data row if that keeps the views of earlier rows valid.
  bool next_buffered() {
    if (at_ >= plain_end_ || !starts_data(at_) || !splitter_.split_plain(at_) ||
        splitter_.cells().size() != width_) {
      return next_unusual();
    }
    at_ += splitter_.row().size();
    line_ = next_line_++;
    ++row_;
    return true;
  }
  /// Reads on after `next_buffered` gave false. False at the end of the file.
  bool refill();

  /// The current row as the file has it.
  [[nodiscard]] std::string_view raw_row() const { return splitter_.row(); }
  /// Whether the row ends before the last column; the missing cells read as empty.
  [[nodiscard]] bool is_short() const { return splitter_.cells().size() < width_; }
  /// Valid until the next row is entered.
  std::string_view text(std::size_t column) {
    const std::string_view cell = raw_cell(column);
    const bool plain = !cell.empty() && cell.front() > '\'' && cell.back() > '\'';
    return plain ? cell : cell_text(cell, columns_[column].scratch);
  }
  /// A finite number. A column keeps to one decimal mark.
  double number(std::size_t column) {
    std::string_view cell = raw_cell(column);
    if (cell.size() > 2 && cell.front() == '"' && cell.back() == '"') {
      cell = {cell.data() + 1, cell.size() - 2};
    }
    const char* last = cell.data();
    double value = 0;
    if (cell.empty() || !scan_short_decimal(last, columns_[column].mark, value) ||
        last != cell.data() + cell.size()) {
      value = unusual_number(column);
    }
    columns_[column].sum += value;
    return value;
  }
  /// A number that is not negative; `what` is as in "a weight".
  double amount(std::size_t column, std::string_view what);

  /// Whether `number` has read the column with decimal commas so far.
  [[nodiscard]] bool has_decimal_commas(std::size_t column) const {
    return columns_[column].mark == ',';
  }
  /// Of all that `number` gave for the column.
  [[nodiscard]] double sum(std::size_t column) const { return columns_[column].sum; }
  /// The current data row's number, from 1.
  [[nodiscard]] std::size_t row() const { return row_; }
  [[noreturn]] void fail(std::string_view cause) const;
  [[noreturn]] void fail(std::size_t column, std::string_view cause) const;

  /// What was skipped or assumed so far, without the notes of the Input.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  struct Column {
    char mark = '\0';  // '.', ',', or not settled yet.
    double sum = 0;
    std::string scratch;
  };

  /// Whether `row` is plainly neither blank nor a comment.
  [[nodiscard]] bool starts_data(const char* row) const {
    const char c = row[row[0] == '"' ? 1 : 0];
    return static_cast<unsigned char>(c) > '%' && c != layout_.separator && c != '`';
  }
  [[nodiscard]] std::string_view raw_cell(std::size_t column) const {
    return column < splitter_.cells().size() ? splitter_.cells()[column] : std::string_view{};
  }
  void adopt_window();
  bool next_unusual();
  bool split_row();
  bool is_data_row();
  bool is_totals_row();
  void check_width();
  double unusual_number(std::size_t column);
  DecimalMark settle_mark(std::size_t column, std::string_view value);

  Input& input_;
  CsvLayout layout_;
  std::size_t width_;
  RowSplitter splitter_;
  std::vector<Column> columns_;
  std::string scratch_;
  const char* at_ = nullptr;
  const char* plain_end_ = nullptr;  // Rows that start before this may take the fast path.
  const char* tail_ = nullptr;       // Rows from here on wait until it is known what follows.
  const char* end_ = nullptr;
  std::size_t next_line_;
  std::size_t line_ = 0;
  std::size_t row_ = 0;
  std::size_t comments_ = 0;
  std::size_t short_rows_ = 0;
  std::size_t first_short_line_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace depround::io::text
