#pragma once

#include <vector>

#include "common/paths.hpp"

namespace depround::verification {

/// Strata with a short tree, or a random order, within each. The library does not publish these
/// trees, so the draws are judged by (A1)-(A3) alone, and not against a law.
std::vector<Path> strata_tree_paths();

}  // namespace depround::verification
