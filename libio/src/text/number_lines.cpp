#include "depround/io/number_lines.hpp"

#include "text/scanner.hpp"

namespace depround::io {

struct NumberLines::State {
  explicit State(const std::string& path) : input(text::Input::open(path)) {}
  text::Input input;
  text::Scanner scanner{input};
};

NumberLines::NumberLines(const std::string& path) : state_(std::make_unique<State>(path)) {}
NumberLines::~NumberLines() = default;

bool NumberLines::next(std::vector<double>& numbers) {
  numbers.clear();
  text::Scanner& scanner = state_->scanner;
  if (!scanner.next_line()) return false;
  while (!scanner.at_line_end()) numbers.push_back(scanner.number("a number"));
  return true;
}

void NumberLines::fail(std::string_view cause) const { state_->scanner.fail(cause); }

}  // namespace depround::io
