#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

#include "tables/id_table.hpp"
#include "text/scanner.hpp"

namespace depround::io::formats {

/// Numbers the ids of a file that declares none: small whole numbers first, ascending, then all
/// other tokens as they come. While reading, a small number is its own code, which spares the usual
/// file all hashing.
class TokenIds {
 public:
  /// Takes the next token of this line and returns its code.
  Index read(text::Scanner& scanner, std::string_view what) {
    std::uint64_t number = 0;
    if (scanner.peek() == '0' || !scanner.try_integer(number)) return read_word(scanner, what);
    return number < first_name_code ? mark(number) : name_code(std::to_string(number));
  }

  /// Ends the reading.
  Ids finish();

  /// After `finish`, the index of the id with this code.
  [[nodiscard]] Index index(Index code) const {
    if (code >= first_name_code) return number_count_ + (code - first_name_code);
    if (gapless_) return code - first_number_;
    const std::uint64_t below = (std::uint64_t{1} << (code % 64)) - 1;
    return numbers_before_[code / 64] + std::popcount(seen_[code / 64] & below);
  }

 private:
  static constexpr Index first_name_code = Index{1} << 27U;

  Index mark(std::uint64_t number) {
    if (number / 64 >= seen_.size()) seen_.resize(number / 64 + 1);
    seen_[number / 64] |= std::uint64_t{1} << (number % 64);
    return static_cast<Index>(number);
  }
  Index name_code(std::string_view name) { return first_name_code + names_.add(name); }
  Index read_word(text::Scanner& scanner, std::string_view what);

  std::vector<std::uint64_t> seen_;    ///< One bit a number.
  std::vector<Index> numbers_before_;  ///< One a word of `seen_`.
  tables::IdTable names_;
  Index number_count_ = 0;
  Index first_number_ = 0;
  bool gapless_ = false;
};

}  // namespace depround::io::formats
