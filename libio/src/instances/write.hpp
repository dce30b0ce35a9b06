#pragma once

#include <iosfwd>

#include "depround/io.hpp"

namespace depround::io::instances {

/// As write_instance, for any format but lp and mps.
Notes write(const Instance& instance, std::ostream& out, Format format);

}  // namespace depround::io::instances
