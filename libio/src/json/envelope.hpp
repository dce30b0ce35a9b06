#pragma once

#include <string_view>

#include "json/document.hpp"
#include "json/writer.hpp"

namespace depround::io::json {

inline constexpr std::string_view instance_format = "depround-instance";
inline constexpr std::string_view result_format = "depround-result";

/// Opens a file's object with its `format`, the current version, and its `problem`.
Writer begin_file(std::string_view format, std::string_view problem);

/// Throws FileError if the file says that it is of our other format, or of a version to come.
void require_envelope(const Value& root, std::string_view format);

}  // namespace depround::io::json
