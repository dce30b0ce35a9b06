#pragma once

#include <stdexcept>

namespace depround::io {

/// A file cannot be read or written, or is malformed. The message gives file, line and cause.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace depround::io
