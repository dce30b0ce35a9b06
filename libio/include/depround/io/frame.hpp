#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "depround/io/decimal_mark.hpp"
#include "depround/io/errors.hpp"

namespace depround::io {

enum class FrameValues { probabilities, sizes };

/// Columns go by name, in any letter case, or by position from 1.
struct FrameOptions {
  FrameValues values = FrameValues::probabilities;
  std::optional<std::string> value_column{};  ///< May be left out if the file has one column.
  std::vector<std::string> strata_columns{};
  DecimalMark decimal_mark = DecimalMark::detect;
  /// Allows `rewind`. A pipe is then copied, as it is read, to a temporary file without a name.
  bool rewindable = false;
};

/// Reads a sampling frame, a table with one row a unit, in blocks and in constant memory.
/// "-" is standard input. Everything here throws FileError, naming line, row and column.
class FrameReader {
 public:
  FrameReader(const std::string& path, const FrameOptions& options);
  ~FrameReader();

  /// Without a header they are "column1", "column2" and so on.
  [[nodiscard]] const std::vector<std::string>& columns() const;

  /// Moves to the next block of one or more rows. False at the end; an empty frame is an error.
  bool next_block();
  /// How many data rows precede this block; at the end, how many there are.
  [[nodiscard]] std::uint64_t rows_before() const;
  /// One a row of this block: finite, not negative, and at most 1 if they are probabilities.
  [[nodiscard]] std::span<const double> values() const;
  /// The label, never empty, of this block's `row` in strata_columns[level].
  [[nodiscard]] std::string_view label(std::size_t row, std::size_t level) const;
  /// All cells of this block's `row`, as comma-separated text for a SampleTable. In columns of
  /// numbers, decimal commas become points.
  std::string cells(std::size_t row);
  /// Whether this pass has met such a column.
  [[nodiscard]] bool has_decimal_commas() const;

  /// Starts again, after the end. The new pass fails if the file has changed.
  void rewind();

  /// Sentences for the user about what this pass has skipped or assumed.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace depround::io
