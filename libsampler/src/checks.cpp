#include "checks.hpp"

#include <algorithm>
#include <cmath>

#include "depround/sampler/errors.hpp"
#include "depround/sampler/inclusion.hpp"
#include "number_text.hpp"

namespace depround {

InvalidElement::InvalidElement(const std::string& quantity, std::uint64_t index, double value,
                               const std::string& range)
    : SamplerError(quantity + " at index " + std::to_string(index) + " is " +
                   sampling::number_text(value) + "; it must be " + range),
      index_(index),
      value_(value) {}

namespace sampling {

void require_probabilities(std::span<const double> p, std::uint64_t first_index) {
  const auto bad = std::find_if_not(p.begin(), p.end(), is_probability);
  if (bad != p.end()) throw InvalidProbability(first_index + (bad - p.begin()), *bad);
}

void require_sizes(std::span<const double> values, const char* quantity,
                   std::uint64_t first_index) {
  const auto bad = std::find_if_not(values.begin(), values.end(), [](double value) {
    return value >= 0 && std::isfinite(value);
  });
  if (bad != values.end()) throw InvalidSize(first_index + (bad - values.begin()), *bad, quantity);
}

void reject_tolerance(double tolerance) {
  throw SamplerError("the tolerance is " + number_text(tolerance) + "; it must be from 0 to 0.5");
}

void require_default_tree(const SampleOptions& options) {
  if (options.tree == TreeKind::chain) return;
  throw SamplerError("the tree kind must be the chain for streams and a tree of your own");
}

void require_stratum_each(std::size_t strata, std::size_t probabilities) {
  if (strata == probabilities) return;
  throw InvalidTree("strata are given for " + std::to_string(strata) + " elements, but there are " +
                    std::to_string(probabilities) + " probabilities");
}

bool sums_to(const ShardTotal& total, std::uint64_t count, double tolerance) {
  if (total.whole == count) return to_double(total.fraction) <= tolerance;
  // As in plain::final_probability, a fraction that is near enough to both ends goes down.
  const double fraction = to_double(total.fraction);
  return total.whole + 1 == count && fraction > tolerance && 1 - fraction <= tolerance;
}

bool can_rescale(const ShardTotal& total, std::uint64_t count) {
  constexpr double largest_miss = 0.001 + 1e-12;  // A miss of exactly 0.1% in decimals passes.
  const auto wanted = static_cast<double>(count);
  return std::abs(total.sum() - wanted) <= largest_miss * wanted;
}

void reject_sum(const ShardTotal& total, std::uint64_t count, const char* allowed) {
  const double shown = std::round(total.sum() * 1e9) / 1e9;
  throw InvalidCount("the probabilities sum to " + number_text(shown) + ", which is more than " +
                         allowed + " from the count " + std::to_string(count),
                     count, total.sum());
}

bool add_total(const Kernels& kernels, std::span<const double> p, ShardTotal& total) {
  for (std::size_t start = 0; start < p.size(); start += block_size) {
    const std::size_t size = std::min(block_size, p.size() - start);
    Fixed sum = 0;
    if (!kernels.sum(&p[start], size, sum)) return false;
    total += {size, sum >> fraction_bits, sum & fraction_mask};
  }
  return true;
}

ShardTotal checked_total(const Kernels& kernels, std::span<const double> p,
                         std::uint64_t first_index) {
  ShardTotal total;
  if (!add_total(kernels, p, total)) require_probabilities(p, first_index);
  return total;
}

std::vector<double> quantised(const Kernels& kernels, std::span<const double> p) {
  std::vector<double> values(p.size());
  if (!kernels.quantise(p.data(), p.size(), values.data())) require_probabilities(p);
  return values;
}

void DrawInput::fit_to(std::uint64_t count) {
  if (sums_to(checked_total(kernels_, p_), count, tolerance_)) return;
  rescaled_ = rescale_to_count(p_, count, tolerance_);
  p_ = rescaled_;
  tolerance_ = 0.5;  // Only rounding error is left, and the nearest integer is the count.
}

}  // namespace sampling
}  // namespace depround
