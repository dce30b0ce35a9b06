#pragma once

// The tuned draws just below the public functions, where they take any kernels and any coins.

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "common/examples.hpp"
#include "depround/sampler/sample.hpp"
#include "kernels/kernels.hpp"

namespace depround::verification {

struct EnginePath {
  std::string name;
  std::function<void(const sampling::Engine&, const Values& p, double tolerance, Sample&)> draw;
  bool threaded = false;
};

/// All that must give the plain version's draw for `shape` on t elements.
std::vector<EnginePath> engine_paths(Shape shape, std::size_t t);

/// The chain in shards, and as a stream, in parts of these lengths.
std::vector<EnginePath> cut_paths(const std::vector<std::size_t>& cuts);
std::vector<EnginePath> strata_paths(const Strata& strata);

}  // namespace depround::verification
