#pragma once

#include <string>

#include "depround/io.hpp"

/// The baseline: `ifstream >>` loops that trust their files and build the same instances as libio.
namespace depround::bench {

/// The ids must be 0, 1, ... without gaps.
GraphInstance plain_edge_list(const std::string& path);
CoverageInstance plain_scp(const std::string& path);

}  // namespace depround::bench
