#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "text/csv_reader.hpp"

namespace depround::io::tables {

/// Respells the numbers of a frame that has decimal commas, digit for digit, so that a sample from
/// it has one decimal mark throughout. Columns that also hold other text are left alone.
class DecimalPoints {
 public:
  /// `csv` must outlive this, and read `value_column` as numbers.
  DecimalPoints(const text::CsvReader& csv, std::size_t value_column);

  /// "1234.5" for "1.234,5"; empty if the cell stays as it is.
  [[nodiscard]] std::optional<std::string> rewritten(std::size_t column,
                                                     std::string_view cell) const;
  /// Whether some column is known to be rewritten.
  [[nodiscard]] bool any() const;

 private:
  [[nodiscard]] text::CommaNumbers evidence(std::size_t column) const;

  const text::CsvReader& csv_;
  std::size_t value_column_;
  bool frame_has_commas_;
};

}  // namespace depround::io::tables
