#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace depround::io {

/// Writes chosen rows as CSV: the frame's columns, `inclusion_probability` and `design_weight`.
/// If the frame has one of those names, the new column gets a number after it.
class SampleTable {
 public:
  /// Writes the header. `numbered_draws` puts a column `draw` first.
  SampleTable(std::ostream& out, const std::vector<std::string>& columns, bool numbered_draws);

  /// `cells` come from FrameReader::cells, and `draw` counts from 0.
  void add_row(std::size_t draw, std::string_view cells, double probability);

 private:
  std::ostream& out_;
  bool numbered_draws_;
};

struct SampleRecord {
  std::uint64_t seed = 0;
  std::string tree{};
  std::optional<std::uint64_t> count{};           ///< If a count was asked for.
  std::vector<double> probabilities{};            ///< One a row.
  std::vector<std::vector<std::size_t>> draws{};  ///< Rows from 0; the JSON counts from 1.
};

std::string sample_json(const SampleRecord& record);

}  // namespace depround::io
