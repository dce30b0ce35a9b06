#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "text/digit_word.hpp"
#include "text/input.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace depround::io::text {

/// Reads lines of blank-separated tokens. It starts before the first line, and only the `next_`
/// functions leave a line; they invalidate the views handed out.
///
///     while (scanner.next_content_line("#")) {
///       const auto u = scanner.integer("a vertex");
///       const auto v = scanner.integer("a vertex");
///       scanner.expect_line_end();
///     }
///
/// Where line breaks mean nothing, use `next_integer` and `next_number`. `what` completes the
/// error "file:line: expected ..., found ...".
class Scanner {
 public:
  /// Streams through `input`, using it up.
  explicit Scanner(Input& input) : input_(&input), name_(input.name()) {}
  /// Scans `lines`, which must be empty or end in '\n', as a window of an Input does.
  Scanner(std::string_view lines, std::string name) : waiting_(lines), name_(std::move(name)) {}

  /// Skips what is left of this line and enters the next. False at the end of the file.
  bool next_line() {
    if (*at_ != '\n') at_ = line_end();
    if (++at_ == end_ && !refill()) return false;
    ++line_;
    return true;
  }

  /// Enters the next line that is not blank and starts with none of `comment_marks`.
  bool next_content_line(std::string_view comment_marks = {}) {
    while (next_line()) {
      const char first = peek();
      bool skip = first == '\n';
      for (const char mark : comment_marks) skip = skip || first == mark;
      if (!skip) return true;
    }
    return false;
  }

  /// Moves to the next token, on this line or a later one. False if there is none.
  bool next_token() { return !at_line_end() || next_content_line(); }

  /// The first character of this line's next token, or '\n'.
  char peek() {
    const char* at = at_;
    while (is_blank(*at)) ++at;
    at_ = at;
    return *at;
  }
  bool at_line_end() { return peek() == '\n'; }
  void expect_line_end() {
    if (!at_line_end()) fail_expected("the end of the line");
  }

  /// Takes the character `c`, which is not '\n', if it comes next.
  bool accept(char c) {
    if (peek() != c) return false;
    ++at_;
    return true;
  }
  /// Takes the next token if it is `keyword` in any case.
  bool accept(std::string_view keyword);

  /// The next token of this line, left in place; empty if there is none.
  std::string_view peek_word() {
    peek();
    const char* last = at_;
    while (!ends_token(*last)) ++last;
    return {at_, last};
  }
  std::string_view word(std::string_view what) {
    const std::string_view token = peek_word();
    if (token.empty()) fail_expected(what);
    at_ += token.size();
    return token;
  }
  /// Takes the rest of this line, trimmed.
  std::string_view rest_of_line();

  /// Takes the next token if it is 1 to 19 digits and nothing else.
  bool try_integer(std::uint64_t& value) {
    peek();
    const char* last = at_;
    std::uint64_t digits = 0;
    if (end_ - at_ >= 8) last += scan_eight_digits(at_, digits);
    while (is_digit(*last)) digits = digits * 10 + static_cast<unsigned>(*last++ - '0');
    if (last == at_ || last - at_ > 19 || !ends_token(*last)) return false;
    at_ = last;
    value = digits;
    return true;
  }
  /// A whole number, not negative; 3.0 and 1e3 count.
  std::uint64_t integer(std::string_view what) {
    std::uint64_t value = 0;
    return try_integer(value) ? value : unusual_integer(what);
  }
  /// A finite number.
  double number(std::string_view what) {
    peek();
    const char* last = at_;
    double value = 0;
    if (!scan_short_decimal(last, '.', value) || !ends_token(*last)) return unusual_number(what);
    at_ = last;
    return value;
  }

  std::string_view next_word(std::string_view what) {
    next_token();
    return word(what);
  }
  std::uint64_t next_integer(std::string_view what) {
    next_token();
    return integer(what);
  }
  double next_number(std::string_view what) {
    next_token();
    return number(what);
  }

  /// From 1; at the end of the file, the last line.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] const std::string& name() const { return name_; }

  [[noreturn]] void fail(std::string_view cause) const { fail_at(name_, line_, cause); }
  [[noreturn]] void fail_expected(std::string_view what);

 private:
  static constexpr bool ends_token(char c) { return c == ' ' || (c >= '\t' && c <= '\f'); }
  [[nodiscard]] const char* line_end() const {
    return static_cast<const char*>(std::memchr(at_, '\n', end_ - at_));
  }
  bool refill();
  std::uint64_t unusual_integer(std::string_view what);
  double unusual_number(std::string_view what);

  // Before the first line and after the last, the scanner rests on this empty line.
  static constexpr std::string_view no_line = "\n";

  Input* input_ = nullptr;
  std::string_view waiting_;
  std::string name_;
  const char* at_ = no_line.data();
  const char* end_ = no_line.data() + 1;
  std::size_t line_ = 0;
  bool ended_ = false;
};

}  // namespace depround::io::text
