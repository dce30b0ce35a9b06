#include "text/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace depround::io::text {
namespace {

template <class Number>
std::optional<Number> parse_all(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const char* const last = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), last, value);
  if (parsed.ec != std::errc{} || parsed.ptr != last) return {};
  return value;
}

bool take_prefix(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

std::string_view take_digits(std::string_view& text) {
  const auto count = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

std::string_view without_currency(std::string_view text) {
  for (const std::string_view sign : {"$", "€", "£", "¥"}) {
    if (text.starts_with(sign)) return trim(text.substr(sign.size()));
    if (text.ends_with(sign)) return trim(text.substr(0, text.size() - sign.size()));
  }
  return text;
}

/// Moves the digits before the decimal mark to `plain`. False if they are grouped wrongly.
bool take_whole_part(std::string_view& text, std::string_view group_mark, std::string& plain) {
  const std::string_view first = take_digits(text);
  plain += first;
  while (take_prefix(text, {group_mark, " ", "'", "’", "\u00a0", "\u202f", "\u2009"})) {
    const std::string_view group = take_digits(text);
    if (first.empty() || first.size() > 3 || first[0] == '0' || group.size() != 3) return false;
    plain += group;
  }
  return true;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const auto value = parse_all<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::uint64_t> parse_integer(std::string_view text) {
  return parse_all<std::uint64_t>(text);
}

std::string format_number(double value) { return fmt::format("{}", value); }

std::optional<double> parse_cell_number(std::string_view text, DecimalMark mark) {
  const bool comma = mark == DecimalMark::comma;
  text = without_currency(trim(text));
  const bool percent = text.ends_with('%');
  if (percent) text = trim(text.substr(0, text.size() - 1));

  std::string plain = take_prefix(text, {"-", "−"}) ? "-" : "";
  if (plain.empty()) take_prefix(text, {"+"});
  text = without_currency(text);
  if (!take_whole_part(text, comma ? "." : ",", plain)) return {};
  if (take_prefix(text, {comma ? "," : "."})) plain.append(".").append(take_digits(text));
  if (!text.empty() && text[0] != 'e' && text[0] != 'E') return {};
  return parse_number(plain.append(text).append(percent ? "e-2" : ""));
}

bool is_cell_number(std::string_view text) {
  return parse_cell_number(text, DecimalMark::point) || parse_cell_number(text, DecimalMark::comma);
}

DecimalMark implied_mark(std::string_view text) {
  if (text.find_first_of(".,") == std::string_view::npos) return DecimalMark::detect;
  const bool point = parse_cell_number(text, DecimalMark::point).has_value();
  const bool comma = parse_cell_number(text, DecimalMark::comma).has_value();
  if (point == comma) return DecimalMark::detect;
  return point ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace depround::io::text
