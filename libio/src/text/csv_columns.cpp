// How a CsvReader finds and names its columns.
#include <fmt/core.h>

#include <array>

#include "text/csv_reader.hpp"

namespace depround::io::text {

std::optional<std::size_t> CsvReader::find_column(std::string_view name) const {
  using Spelling = std::string (*)(std::string_view);
  const Spelling exact = [](std::string_view text) { return std::string{text}; };
  for (const Spelling spell :
       std::array<Spelling, 4>{exact, lower_case, column_key, unitless_key}) {
    // Only the header's unit may be dropped: "size (2019)" must not find "size (2020)".
    const std::string wanted = spell == unitless_key ? column_key(name) : spell(trim(name));
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < width_ && layout_.has_header; ++i) {
      if (spell(layout_.names[i]) != wanted) continue;
      if (found) {
        fail_at(file(), layout_.leading_lines,
                fmt::format("columns {} and {} are both called {}; give one's number instead",
                            *found + 1, i + 1, quote(name)));
      }
      found = i;
    }
    if (found) return found;
  }
  const auto position = parse_integer(name);
  if (position && *position >= 1 && *position <= width_) return *position - 1;
  return {};
}

std::size_t CsvReader::column(std::string_view name) const {
  if (const auto found = find_column(name)) return *found;
  fail_at(file(), 0, fmt::format("there is no column {}; {}", quote(name), describe_columns()));
}

std::string CsvReader::describe(std::size_t column) const {
  const std::string& name = layout_.names[column];
  return "column " + (name.empty() ? std::to_string(column + 1) : quote(name));
}

std::string CsvReader::describe_columns() const {
  if (!layout_.has_header) {
    return fmt::format("the table has no header, so its columns go by number, 1 to {}", width_);
  }
  constexpr std::size_t most = 40;
  std::string list = "the columns are ";
  for (std::size_t i = 0; i < std::min(width_, most); ++i) {
    list.append(i == 0 ? "" : ", ").append(quote(layout_.names[i]));
  }
  return width_ <= most ? list : fmt::format("{} and {} more", list, width_ - most);
}

}  // namespace depround::io::text
