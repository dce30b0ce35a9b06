#include "formats/source.hpp"

#include <fmt/core.h>

namespace depround::io::formats {

Index read_count(text::Scanner& scanner, std::string_view items) {
  const std::uint64_t count = scanner.integer(fmt::format("the number of {}", items));
  if (count > max_count) {
    scanner.fail(
        fmt::format("the file claims {} {}, but the limit is {}", count, items, max_count));
  }
  return static_cast<Index>(count);
}

void require_mentioned(const text::Scanner& scanner, std::uint64_t declared,
                       std::uint64_t mentioned, std::string_view items) {
  if (declared <= mentioned + max_unmentioned) return;
  scanner.fail(fmt::format(
      "the header claims {} {}, but the file can mention only {}; the limit is {} more than that",
      declared, items, mentioned, max_unmentioned));
}

void require_declared(const text::Scanner& scanner, std::uint64_t declared, std::uint64_t found,
                      std::string_view items) {
  if (found == declared) return;
  scanner.fail(fmt::format("the header declares {} {}, but the file has {}{}", declared, items,
                           found, found < declared ? "; is it truncated?" : ""));
}

void require_end(text::Scanner& scanner) {
  if (!scanner.next_token()) return;
  scanner.fail(fmt::format("found {} after the last entry that the header declares",
                           text::quote(scanner.peek_word())));
}

void note_open_last_line(const Source& source) {
  if (!source.input.lacked_last_newline()) return;
  source.notes.push_back(
      fmt::format("the last line of {} has no line end; make sure that the file is complete",
                  source.input.name()));
}

void fail_position(const text::Scanner& scanner, std::uint64_t position, Index count,
                   std::string_view what) {
  scanner.fail(fmt::format("expected {} from 1 to {}, found {}", what, count, position));
}

double read_amount(text::Scanner& scanner, std::string_view what) {
  const double value = scanner.number(what);
  if (value < 0) scanner.fail(fmt::format("{} must not be negative, found {}", what, value));
  return value;
}

std::vector<double> read_amounts(text::Scanner& scanner, Index count, std::string_view what) {
  std::vector<double> amounts;
  while (amounts.size() < count) {
    scanner.next_token();
    amounts.push_back(read_amount(scanner, what));
  }
  return amounts;
}

}  // namespace depround::io::formats
