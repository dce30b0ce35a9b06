#include "depround/sampler/resampling.hpp"

#include <algorithm>

#include "checks.hpp"
#include "depround/sampler/draw.hpp"
#include "depround/sampler/inclusion.hpp"
#include "number_text.hpp"
#include "wide_sum.hpp"

namespace depround {
namespace {

/// Scales the fractional parts so that they and `whole` add up to `count`.
void fit_fractions(std::vector<double>& fractions, std::uint64_t whole, std::uint64_t count,
                   double tolerance) {
  sampling::require_tolerance(tolerance);
  ShardTotal total = shard_total(fractions);
  total.whole += whole;
  if (sampling::sums_to(total, count, tolerance)) return;
  const auto can_round_up = static_cast<std::uint64_t>(
      std::count_if(fractions.begin(), fractions.end(), [](double part) { return part > 0; }));
  if (!sampling::can_rescale(total, count) || count < whole || count - whole > can_round_up) {
    throw InvalidCount("the expected counts sum to " + sampling::number_text(total.sum()) +
                           ", too far from the count " + std::to_string(count),
                       count, total.sum());
  }
  fractions = inclusion_probabilities(fractions, count - whole);
}

}  // namespace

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
  SampleOptions for_fractions = options;
  if (options.count) {
    fit_fractions(fractions, whole, *options.count, options.tolerance);
    for_fractions.count.reset();
    for_fractions.tolerance = 0.5;
  }
  for (const std::size_t i : sample(fractions, key, for_fractions)) ++counts[i];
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
