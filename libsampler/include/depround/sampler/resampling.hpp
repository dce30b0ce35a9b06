#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "depround/sampler/key.hpp"
#include "depround/sampler/options.hpp"

namespace depround {

/// Rounds each expected count, which may exceed 1, to its floor or ceiling, keeping its mean; the
/// fractional parts go through `sample`. `options.count` is the total of all counts.
/// Throws InvalidSize for a count that is negative or not finite, and SamplerError if they total
/// 2^53.
std::vector<std::uint64_t> round_counts(std::span<const double> expected, Key key,
                                        const SampleOptions& options = {});

/// SSP resampling: the parents of exactly `n` offspring, ascending. Particle i appears the floor or
/// ceiling of n * weights[i] / sum(weights) times, and that often on average.
/// Throws InvalidSize for a bad weight, and InvalidCount if n > 0 and none is positive.
std::vector<std::size_t> resample(std::span<const double> weights, std::size_t n, Key key);

}  // namespace depround
