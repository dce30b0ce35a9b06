#pragma once

#include <bit>
#include <cstdint>
#include <string_view>

#include "text/digit_word.hpp"
#include "text/numbers.hpp"

// Fast paths for the commonest CSV cells. What they turn down is left to the general code. A cell
// must lie in an Input's window, since they look beyond its end.
namespace depround::io::text {

inline std::string_view without_outer_quotes(std::string_view cell) {
  // An empty cell is followed by its separator, and this first test is the predictable one.
  if (*cell.data() != '"' || cell.size() < 2 || cell.back() != '"') return cell;
  return {cell.data() + 1, cell.size() - 2};
}

/// The cell's text if it has no padding, inner quote or formula guard; otherwise empty.
inline std::string_view quick_text(std::string_view cell) {
  const auto plain = [](char c) { return c > '\'' && c <= '~'; };
  const std::string_view text = without_outer_quotes(cell);
  if (text.empty() || !plain(text.front()) || !plain(text.back())) return {};
  if (text.size() != cell.size() && text.find('"') != std::string_view::npos) return {};
  return text;
}

/// Reads 1 to 8 characters: digits and at most one `mark`.
inline bool parse_in_word(std::string_view text, char mark, double& value) {
  std::uint64_t word = load_digit_word(text.data()) << (64 - 8 * text.size());
  const std::uint64_t others = non_digits(word);
  if (others == 0) {
    value = join_digits(word);
    return true;
  }
  const auto decimals = static_cast<std::size_t>(std::countl_zero(others)) / 8;
  if ((others & (others - 1)) != 0 || text.size() == 1) return false;
  if (text[text.size() - 1 - decimals] != mark) return false;
  // The digits before the mark move up into its place.
  word = (word & ~(2 * others - 1)) | (word & ((others >> 7U) - 1)) << 8U;
  value = join_digits(word) / exact_powers_of_ten[decimals];
  return true;
}

/// Reads a cell of up to 15 digits, perhaps with a `mark` among them or quotes around them.
inline bool quick_number(std::string_view cell, char mark, double& value) {
  const std::string_view text = without_outer_quotes(cell);
  if (text.empty()) return false;
  if (text.size() <= 8 && has_digit_words) {
    return parse_in_word(text, mark, value);
  }
  const char* last = text.data();
  return scan_short_decimal(last, mark, value) && last == text.data() + text.size();
}

}  // namespace depround::io::text
