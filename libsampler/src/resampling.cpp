#include "depround/sampler/resampling.hpp"

#include <algorithm>

#include "checks.hpp"
#include "depround/sampler/draw.hpp"
#include "number_text.hpp"
#include "wide_sum.hpp"

namespace depround {

std::vector<std::uint64_t> round_counts(std::span<const double> expected, Key key,
                                        const SampleOptions& options) {
  sampling::require_sizes(expected, "the expected count");
  constexpr double limit = 0x1p53;
  std::vector<std::uint64_t> counts(expected.size());
  std::vector<double> fractions(expected.size());
  std::uint64_t whole = 0;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    counts[i] = static_cast<std::int64_t>(std::min(expected[i], limit));
    fractions[i] = expected[i] - static_cast<double>(counts[i]);
    whole += counts[i];
    if (static_cast<double>(whole) >= limit)
      throw SamplerError("the expected counts total 2^53 or more");
  }
  const auto reject_count = [&] {
    const double sum = static_cast<double>(whole) + shard_total(fractions).sum();
    throw InvalidCount("the expected counts sum to " + sampling::number_text(sum) +
                           ", too far from the count " + std::to_string(*options.count),
                       *options.count, sum);
  };
  SampleOptions for_fractions = options;
  if (options.count) {
    if (*options.count < whole) reject_count();
    for_fractions.count = *options.count - whole;
  }
  try {
    for (const std::size_t i : sample(fractions, key, for_fractions)) ++counts[i];
  } catch (const InvalidCount&) {
    reject_count();
  }
  return counts;
}

std::vector<std::size_t> resample(std::span<const double> weights, std::size_t n, Key key) {
  sampling::require_sizes(weights, "the weight");
  if (n == 0) return {};
  sampling::WideSum total;
  for (const double weight : weights) total.add(weight);
  if (total.scaled() == 0) throw InvalidCount("cannot resample: no weight is positive", n, 0);

  std::vector<double> expected(weights.size());
  std::transform(weights.begin(), weights.end(), expected.begin(), [&](double weight) {
    return weight * total.unit() * static_cast<double>(n) / total.scaled();
  });
  // The sum misses n by rounding error only, far less than 1/2 for any n that fits in memory.
  const std::vector<std::uint64_t> counts = round_counts(expected, key, {.tolerance = 0.5});

  // Marks where each particle's offspring start, then spreads the marks: no branch depends on a
  // count.
  std::vector<std::size_t> parents(n + 1, 0);
  std::size_t filled = 0;
  for (std::size_t i = 0; i < counts.size(); filled += counts[i++]) parents[filled] = i;
  parents.pop_back();
  for (std::size_t k = 1; k < n; ++k) parents[k] = std::max(parents[k], parents[k - 1]);
  return parents;
}

}  // namespace depround
