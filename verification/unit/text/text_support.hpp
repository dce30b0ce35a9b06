#pragma once

#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>
#include <vector>

#include "text/input.hpp"

namespace depround::io::test {

inline text::Input input_of(std::string bytes, std::size_t block_bytes = 1024) {
  return {text::memory_bytes(std::move(bytes)), "t", block_bytes};
}

/// Checks that `action` throws, with `phrase` in the message.
inline void check_error(const std::function<void()>& action, const std::string& phrase) {
  std::string message = "no error";
  try {
    action();
  } catch (const std::exception& error) {
    message = error.what();
  }
  BOOST_CHECK_MESSAGE(message.find(phrase) != std::string::npos,
                      "expected \"" << phrase << "\" in \"" << message << '"');
}

inline bool mentions(const std::vector<std::string>& notes, const std::string& phrase) {
  return std::any_of(notes.begin(), notes.end(),
                     [&](const std::string& note) { return note.find(phrase) != note.npos; });
}

class ScratchFolder {
 public:
  ScratchFolder() { std::filesystem::create_directory(folder_); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] std::string file(const std::string& name, const std::string& content) const {
    std::ofstream{path(name), std::ios::binary} << content;
    return path(name);
  }
  [[nodiscard]] std::string content(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream{path(name), std::ios::binary}.rdbuf();
    return bytes.str();
  }
  [[nodiscard]] std::ptrdiff_t file_count() const {
    return std::distance(std::filesystem::directory_iterator{folder_}, {});
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("depround-text-" + std::to_string(::getpid()));
};

}  // namespace depround::io::test
