#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "depround/problems/graph.hpp"
#include "tables/id_table.hpp"
#include "text/scanner.hpp"

namespace depround::io::formats {

/// Numbers the ids of a file that declares none: small whole numbers first, ascending, then all
/// other tokens as they come. While reading, a small number is its own code, which spares the usual
/// file all hashing.
class TokenIds {
 public:
  static constexpr Index first_name_code = Index{1} << 27U;

  /// Takes the next token of this line and returns its code.
  [[gnu::always_inline]] Index read(text::Scanner& scanner, std::string_view what) {
    std::uint64_t number = 0;
    if (scanner.peek() == '0' || !scanner.try_integer(number)) return read_word(scanner, what);
    return number < first_name_code ? static_cast<Index>(number) : large_number_code(number);
  }

  /// Given all the codes that were read, turns each into an index of the ids returned.
  Ids finish(std::span<Index> codes) const;
  Ids finish(std::span<Edge> codes) const;

 private:
  Index name_code(std::string_view name) { return first_name_code + names_.add(name); }
  Index large_number_code(std::uint64_t number);
  Index read_word(text::Scanner& scanner, std::string_view what);

  tables::IdTable names_;
};

}  // namespace depround::io::formats
