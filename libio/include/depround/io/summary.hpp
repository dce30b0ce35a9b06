#pragma once

#include <string>

#include "depround/io.hpp"

namespace depround::io {

// An instance's sizes, and the measures on which the solvers' guarantees depend.

/// One fact a line, for a person.
std::string summary_text(const Instance& instance, Format format);

/// One JSON object.
std::string summary_json(const Instance& instance, Format format);

}  // namespace depround::io
