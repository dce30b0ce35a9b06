#pragma once

// Plausible samplers that are wrong. A layer that passed one of them would prove nothing.

#include <random>
#include <string>
#include <vector>

#include "common/law.hpp"

namespace depround::verification {

struct WrongSampler {
  std::string name;
  std::string breaks;
  /// Its fault is slight and recurs at many joins, so statistics need a long vector to see it.
  bool slight;
  ExactSampler exact;
  std::vector<bool> (*random)(const std::vector<double>& p, const PairingTree& tree,
                              std::mt19937_64& rng);
};

const std::vector<WrongSampler>& wrong_samplers();
/// Throws std::invalid_argument if there is none of that name.
const WrongSampler& wrong_sampler(const std::string& name);

}  // namespace depround::verification
