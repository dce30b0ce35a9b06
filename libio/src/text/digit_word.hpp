#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

// Eight characters as one word, the first in its lowest byte. A loop over the digits of a number
// would mispredict its exit whenever their count changes.
namespace depround::io::text {

inline constexpr bool has_digit_words = std::endian::native == std::endian::little;
inline constexpr std::uint64_t each_byte = 0x0101010101010101;

/// The eight bytes at `at`, with each digit turned into its value.
inline std::uint64_t load_digit_word(const char* at) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  return word ^ each_byte * '0';
}

/// The top bit of each byte that is no digit. Beyond the first such byte, it may mark too many.
inline std::uint64_t non_digits(std::uint64_t word) {
  return ((word + each_byte * (0x80 - 10)) | word) & each_byte * 0x80;
}

/// The number that eight digits spell: they join to pairs, the pairs to fours, and those to one.
inline std::uint32_t join_digits(std::uint64_t word) {
  word = (word * 10 + (word >> 8U)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16U)) & 0x0000FFFF0000FFFF;
  return static_cast<std::uint32_t>(word * 10000 + (word >> 32U));
}

/// Reads the digits that lead the eight bytes at `at`, and returns how many it took.
inline int scan_eight_digits(const char* at, std::uint64_t& value) {
  const std::uint64_t word = load_digit_word(at);
  const int count = std::countr_zero(non_digits(word)) / 8;
  if (count == 0 || !has_digit_words) return 0;
  value = join_digits(word << (64 - 8 * count));
  return count;
}

}  // namespace depround::io::text
