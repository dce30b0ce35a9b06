#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "depround/io/errors.hpp"

namespace depround::io {

/// Reads a text file of blank-separated numbers, a line at a time, in any encoding and compression
/// that libio accepts. "-" is standard input. Everything here throws FileError.
class NumberLines {
 public:
  explicit NumberLines(const std::string& path);
  ~NumberLines();

  /// Puts the next line's finite numbers in `numbers`, none for a blank line. False at the end.
  bool next(std::vector<double>& numbers);

  /// Throws "file:line: cause" for the line last read.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace depround::io
