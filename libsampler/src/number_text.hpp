#pragma once

#include <array>
#include <charconv>
#include <string>

namespace depround::sampling {

/// The shortest text that reads back as `value`.
inline std::string number_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace depround::sampling
