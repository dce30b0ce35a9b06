#pragma once

#include <cstdint>

#include "common/check.hpp"
#include "common/wrong_samplers.hpp"

namespace depround::verification {

struct FuzzOptions {
  std::uint64_t seed = 1;
  int cases = 1000;  ///< For each property.
  /// If set, it stands in for the library, in the properties that can take another sampler.
  const WrongSampler* wrong = nullptr;
};

/// A failure is shrunk, and its witness ends with the command that replays it.
Layer properties_layer(const FuzzOptions& options);

}  // namespace depround::verification
