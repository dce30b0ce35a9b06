#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace depround::io::text {

/// Separators with a meaning of their own: any run of blanks, and none (a single column).
inline constexpr char blank_separator = ' ';
inline constexpr char no_separator = '\n';

/// Finds the cells of one CSV row, leaving their quotes and padding on. A quote opens a quoted cell
/// only as its first character. The text must be lines followed by `Input::padding` readable bytes.
class RowSplitter {
 public:
  static constexpr std::size_t max_cells = std::size_t{1} << 20U;

  enum class Outcome { row, open_quote, stray_quote, too_wide };

  explicit RowSplitter(char separator) : separator_(separator), cells_(2 * chunk_bytes) {}

  /// Splits the row that `lines` starts with. `open_quote` means that it goes on past them.
  Outcome split(std::string_view lines);

  /// The fast path, for a row on one line whose quotes, if any, enclose whole cells. False leaves
  /// the row to `split`.
  bool split_plain(const char* row) {
    std::string_view* cell = cells_.data();
    const std::string_view* const last_safe = cell + (cells_.size() - chunk_bytes);
    const char* start = row;
    bool in_quotes = false;
    for (const char* chunk = row; cell <= last_safe; chunk += chunk_bytes) {
      const std::uint32_t newlines = positions(chunk, '\n');
      const std::uint32_t in_row = newlines ^ (newlines - 1);
      const std::uint32_t quotes = positions(chunk, '"') & in_row;
      std::uint32_t ends = (positions(chunk, separator_) | newlines) & in_row;
      if (quotes != 0 || in_quotes) {
        const std::uint32_t quoted = odd_prefixes(quotes) ^ (in_quotes ? ~0U : 0U);
        // A quote may open after a separator, or after a closing quote as the second of a pair.
        const bool may_open_first = chunk == start || chunk[-1] == '"';
        const std::uint32_t may_open = (ends | quotes) << 1U | (may_open_first ? 1U : 0U);
        if ((quoted & ((quotes & ~may_open) | (newlines & in_row))) != 0) return false;
        ends &= ~quoted;
        in_quotes = quoted >> 31U != 0;
      }
      for (; ends != 0; ends &= ends - 1) {
        const char* const end = chunk + std::countr_zero(ends);
        *cell++ = {start, end};
        start = end + 1;
      }
      if (newlines != 0) {
        count_ = cell - cells_.data();
        row_ = {row, start};
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::span<const std::string_view> cells() const { return {cells_.data(), count_}; }
  /// With its last '\n'.
  [[nodiscard]] std::string_view row() const { return row_; }
  /// How many lines the row took, after `split`.
  [[nodiscard]] std::size_t lines() const { return lines_; }

 private:
  static constexpr std::size_t chunk_bytes = 32;

  /// Bit i says whether chunk[i] is `c`.
  static std::uint32_t positions(const char* chunk, char c) {
#if defined(__SSE2__)
    const auto half = [c](const char* bytes) {
      const __m128i loaded = _mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes));
      return static_cast<std::uint32_t>(
          _mm_movemask_epi8(_mm_cmpeq_epi8(loaded, _mm_set1_epi8(c))));
    };
    return half(chunk) | half(chunk + 16) << 16U;
#else
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < chunk_bytes; ++i) bits |= std::uint32_t{chunk[i] == c} << i;
    return bits;
#endif
  }

  /// Bit i says whether bits 0 to i hold an odd number of ones.
  static std::uint32_t odd_prefixes(std::uint32_t bits) {
    bits ^= bits << 1U;
    bits ^= bits << 2U;
    bits ^= bits << 4U;
    bits ^= bits << 8U;
    return bits ^ bits << 16U;
  }

  [[nodiscard]] bool ends_cell(char c) const;
  [[nodiscard]] const char* past_padding(const char* at) const;
  Outcome skip_quoted(const char*& at, const char* end);

  char separator_;
  std::vector<std::string_view> cells_;
  std::size_t count_ = 0;
  std::string_view row_;
  std::size_t lines_ = 1;
};

/// What a cell says: without padding, quotes or a formula guard. The view may be of `scratch`.
std::string_view cell_text(std::string_view cell, std::string& scratch);

}  // namespace depround::io::text
