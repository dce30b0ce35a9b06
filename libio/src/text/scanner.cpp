#include "text/scanner.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace depround::io::text {

bool Scanner::refill() {
  std::string_view lines = std::exchange(waiting_, {});
  if (input_ != nullptr) {
    lines = input_->peek(1);
    input_->consume(lines.size());
  }
  ended_ = lines.empty();
  if (ended_) lines = no_line;
  at_ = lines.data();
  end_ = at_ + lines.size();
  return !ended_;
}

bool Scanner::accept(std::string_view keyword) {
  if (!equals_ignoring_case(peek_word(), keyword)) return false;
  at_ += keyword.size();
  return true;
}

std::string_view Scanner::rest_of_line() {
  const char* const first = std::exchange(at_, line_end());
  return trim({first, at_});
}

std::uint64_t Scanner::unusual_integer(std::string_view what) {
  const std::string_view token = peek_word();
  auto value = parse_integer(token);
  if (const auto real = parse_number(token); !value && real) {
    if (*real >= 0 && *real < 0x1p53 && *real == std::floor(*real)) {
      value = static_cast<std::uint64_t>(*real);
    }
  }
  if (!value) fail_expected(what);
  at_ += token.size();
  return *value;
}

double Scanner::unusual_number(std::string_view what) {
  const std::string_view token = peek_word();
  auto value = parse_number(token);
  if (!value && implied_mark(token) == DecimalMark::comma && token.find('.') == token.npos) {
    value = parse_cell_number(token, DecimalMark::comma);
  }
  if (!value) fail_expected(what);
  at_ += token.size();
  return *value;
}

void Scanner::fail_expected(std::string_view what) {
  if (ended_) fail(fmt::format("expected {}, but the file ends; is it truncated?", what));
  if (at_line_end()) fail(fmt::format("expected {}, but the line ends", what));
  fail(fmt::format("expected {}, found {}", what, quote(peek_word())));
}

}  // namespace depround::io::text
