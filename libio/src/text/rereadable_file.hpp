#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "text/input.hpp"

namespace depround::io::text {

/// A path that can be read more than once. What is not a regular file is copied, during the first
/// reading, to a file in TMPDIR that has no name and so cannot be left behind.
class RereadableFile {
 public:
  explicit RereadableFile(std::string path) : path_(std::move(path)) {}

  /// Call it again only when the last Input has reached its end.
  Input open();

 private:
  std::string path_;
  std::shared_ptr<std::FILE> copy_;
};

}  // namespace depround::io::text
