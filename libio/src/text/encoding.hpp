#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "text/byte_source.hpp"

namespace depround::io::text {

/// Drops a byte-order mark, and turns UTF-16 and UTF-32, marked or not, into UTF-8.
std::unique_ptr<ByteSource> narrowed(std::unique_ptr<ByteSource> source, const std::string& name);

bool is_utf8(std::string_view text);

/// Keeps each line that is UTF-8 and reads the others as Windows-1252. Deciding by the line makes
/// the result the same wherever a block ends.
std::string repair_windows_1252(std::string_view lines);

}  // namespace depround::io::text
