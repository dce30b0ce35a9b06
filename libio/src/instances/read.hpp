#pragma once

#include "depround/io.hpp"
#include "text/input.hpp"

namespace depround::io::instances {

enum class Wanted { whatever, coverage, graph, steiner, network };

/// What the public readers do once they have opened their file.
Loaded<Instance> read(text::Input& input, const ReadOptions& options, Wanted wanted);

}  // namespace depround::io::instances
