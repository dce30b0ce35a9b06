#pragma once

#include <cstdint>

#include "common/check.hpp"
#include "common/wrong_samplers.hpp"
#include "statistical/src/findings.hpp"
#include "statistical/src/scenario.hpp"

namespace depround::verification {

inline constexpr double default_false_alarm = 1e-4;
inline constexpr std::size_t short_vector_size = 200;
inline constexpr std::size_t short_vector_draws = 100000;
inline constexpr std::size_t long_vector_size = 1000000;
inline constexpr std::size_t long_vector_draws = 100;

struct StatsOptions {
  std::uint64_t seed = 1;
  /// The chance that a right library fails any check. The checks share it equally.
  double false_alarm = default_false_alarm;
  std::size_t effort = 1;  ///< Multiplies the number of draws.
  /// If set, the layer is one check of this sampler in the chain's place.
  const WrongSampler* wrong = nullptr;
};

Layer statistical_layer(const StatsOptions& options);

/// Runs every test that the scenario allows; throws as `judge` does.
void judge_draws(Run& run, const Scenario& scenario, const Observations& seen, double false_alarm);

/// Runs `tests` on fresh draws for each of 400 seeds, and throws a Violation unless each test's
/// p-values are uniform.
void judge_calibration(Run& run, const std::function<Findings()>& tests, double false_alarm);

}  // namespace depround::verification
