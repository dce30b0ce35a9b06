#include "text/row_index.hpp"

#include <algorithm>
#include <bit>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace depround::io::text {
namespace {

constexpr std::size_t chunk_bytes = 64;
constexpr std::size_t scan_bytes = 16384;
constexpr std::size_t group_size = 6;

/// Bit i says whether chunk[i] is `c`. SSE2 is part of every x86-64, so it needs no dispatch.
inline std::uint64_t positions_of(char c, const char* chunk) {
#if defined(__SSE2__)
  const auto quarter = [chunk, c](unsigned at) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(chunk + at));
    const auto bits =
        static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(c))));
    return std::uint64_t{bits} << at;
  };
  return quarter(0) | quarter(16) | quarter(32) | quarter(48);
#else
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < chunk_bytes; ++i) bits |= std::uint64_t{chunk[i] == c} << i;
  return bits;
#endif
}

/// Bit i says whether bits 0 to i hold an odd number of ones.
std::uint64_t odd_prefixes(std::uint64_t bits) {
  for (unsigned shift = 1; shift < chunk_bytes; shift *= 2) bits ^= bits << shift;
  return bits;
}

/// Lists what follows each marked byte of the chunk at `offset`. It writes whole groups, with junk
/// past the end, because a loop that stopped at the last mark would be mispredicted.
inline void list_successors(std::uint64_t marks, std::size_t offset, std::uint16_t*& last) {
  std::uint16_t* next = last + 1;
  last += std::popcount(marks);
  do {
#pragma GCC unroll 6
    for (std::size_t i = 0; i < group_size; ++i, marks &= marks - 1) {
      *next++ = static_cast<std::uint16_t>(offset + 1 + std::countr_zero(marks | 1ULL << 63U));
    }
  } while (marks != 0);
}

}  // namespace

RowIndex::Cursor RowIndex::scan(std::string_view text, char separator) {
  const std::size_t bytes = std::min(text.size(), scan_bytes);
  if (cell_starts_.size() < bytes + 1 + group_size) {
    cell_starts_.resize(bytes + 1 + group_size);
    row_starts_.resize(bytes + 1 + group_size);
  }
  std::uint16_t* last_cell = cell_starts_.data();
  std::uint16_t* last_row = row_starts_.data();
  std::uint64_t still_quoted = 0;  // All ones if the last chunk ended in quotes.
  std::uint64_t may_open_first = 1;
  std::uint64_t trouble = 0;
  for (std::size_t offset = 0; offset + chunk_bytes <= bytes && trouble == 0;
       offset += chunk_bytes) {
    const char* const chunk = text.data() + offset;
    const std::uint64_t quotes = positions_of('"', chunk);
    std::uint64_t newlines = positions_of('\n', chunk);
    std::uint64_t ends = positions_of(separator, chunk) | newlines;
    // A quote may open at the start of a cell, or after a closing one as the second of a pair.
    const std::uint64_t before_opening = ends | quotes;
    if ((quotes | still_quoted) != 0) {
      const std::uint64_t quoted = odd_prefixes(quotes) ^ still_quoted;
      trouble = quoted & (newlines | (quotes & ~(before_opening << 1U | may_open_first)));
      ends &= ~quoted & ~trouble & (trouble - 1);
      newlines &= ends;
      still_quoted = 0 - (quoted >> 63U);
    }
    may_open_first = before_opening >> 63U;
    list_successors(ends, offset, last_cell);
    list_successors(newlines, offset, last_row);
  }
  Cursor first;
  first.base_ = text.data();
  first.cell_ = cell_starts_.data();
  first.last_cell_ = last_cell;
  first.row_ = row_starts_.data();
  first.last_row_ = last_row;
  return first;
}

}  // namespace depround::io::text
