#pragma once

#include <string>

#include "depround/problems/steiner.hpp"
#include "depround/problems/steiner_result.hpp"

namespace depround::io {

/// An SVG picture of the graph, its groups and the tree. `result` must belong to `instance`.
std::string steiner_svg(const SteinerInstance& instance, const SteinerResult& result);

}  // namespace depround::io
