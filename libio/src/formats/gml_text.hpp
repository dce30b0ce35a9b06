#pragma once

#include <string>
#include <string_view>

namespace depround::io::formats {

/// `text`, which is UTF-8, as a GML string: in quotes, and in ASCII with character references.
std::string gml_string(std::string_view text);

/// What stands between a GML string's quotes, with its character references resolved.
std::string from_gml_string(std::string_view inside);

/// `number` as GML wants it: with a point before any exponent.
std::string gml_number(double number);

}  // namespace depround::io::formats
