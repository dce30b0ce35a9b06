#pragma once

#include <cmath>
#include <string>

#include "depround/io/read_options.hpp"
#include "depround/problems/errors.hpp"

namespace depround::io::tables {

/// `why` completes the error for a missing radius, as in "x.csv is a table of points".
inline double required_radius(const ReadOptions& options, const std::string& why) {
  if (!options.radius) throw InvalidOption(why + "; say how far a site reaches with --radius");
  if (*options.radius < 0 || !std::isfinite(*options.radius)) {
    throw InvalidOption("--radius must be finite and not negative");
  }
  return *options.radius;
}

}  // namespace depround::io::tables
