#include "commands/range_option.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "depround/problems/errors.hpp"

namespace depround::cli {
namespace {

constexpr std::size_t most_range_values = 1000;

std::vector<std::string_view> range_parts(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

double range_number(std::string_view text, std::string_view flag, std::string_view unit) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc{} || std::string_view(parsed.ptr, end) != unit ||
      !std::isfinite(number) || std::signbit(number)) {
    throw InvalidOption(fmt::format("{}: '{}' is not a number of 0{} or more", flag, text, unit));
  }
  return number;
}

/// Stops once there are too many values.
void append_range_item(std::string_view item, std::string_view flag, std::string_view unit,
                       std::vector<double>& values) {
  std::vector<double> numbers;
  for (const auto part : range_parts(item, ':')) numbers.push_back(range_number(part, flag, unit));
  const double from = numbers[0];
  const double to = numbers.size() > 1 ? numbers[1] : from;
  const double step = numbers.size() > 2 ? numbers[2] : 1;
  if (numbers.size() > 3 || to < from || step == 0) {
    throw InvalidOption(fmt::format(
        "{}: '{}' is not FROM:TO:STEP, with FROM at most TO and STEP above 0", flag, item));
  }
  for (int i = 0; values.size() <= most_range_values; ++i) {
    // Through text, so that three steps of 0.1 give 0.3.
    const double value =
        i == 0 ? from : range_number(fmt::format("{:.15g}", from + i * step), flag, {});
    values.push_back(std::min(value, to));
    if (value >= to) return;
  }
}

}  // namespace

std::vector<double> parse_range(std::string_view text, std::string_view flag,
                                std::string_view unit) {
  std::vector<double> values;
  for (const auto item : range_parts(text, ',')) append_range_item(item, flag, unit, values);
  if (values.size() > most_range_values) {
    throw InvalidOption(fmt::format("{}: '{}' has more than {} values; give a larger STEP", flag,
                                    text, most_range_values));
  }
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

std::string text_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += fmt::format("{}{:>{}}", i == 0 ? "" : "  ", row[i], widths[i]);
    }
    text += '\n';
  }
  return text;
}

std::string json_array(const std::vector<std::string>& documents) {
  std::string text = "[";
  for (const std::string& document : documents) {
    text += text.size() == 1 ? "\n" : ",\n";
    text.append(document, 0, document.size() - 1);
  }
  return text + "\n]\n";
}

}  // namespace depround::cli
