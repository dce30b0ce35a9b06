#include "routing/guarantee.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "depround/sampler/tail_bounds.hpp"

namespace depround::routing {

RoundingGuarantee rounding_guarantee(double lp_congestion, double scale, std::size_t links) {
  if (lp_congestion == 0) return {0, scale, 0};
  // A larger mean keeps the theorem true, and keeps delta finite.
  const double mean = std::max(lp_congestion / scale, 1e-100);
  const auto suffices = [&](double delta) {
    return upper_tail_bound(mean, delta) <= 0.5 / static_cast<double>(links);
  };
  double low = 0;
  double high = 1;
  while (!suffices(high)) high *= 2;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (suffices(middle) ? high : low) = middle;
  }
  return {lp_congestion, scale, scale * mean * (1 + high)};
}

double largest_step(const Problem& problem, const Bundle& bundle, double amount) {
  double largest = 0;
  for (const Use use : bundle.uses()) {
    largest = std::max(largest, problem.utilisation(use.link, amount * use.times));
  }
  return largest;
}

std::string in_words(const RoundingGuarantee& guarantee, double proved) {
  const double reached = guarantee.lp_congestion;
  return fmt::format("{}; one draw has congestion at most {:.7g} with probability 1/2 or more",
                     proved >= reached * (1 - 1e-7)
                         ? fmt::format("C* = {:.7g}", reached)
                         : fmt::format("C* is from {:.7g} to {:.7g}", proved, reached),
                     guarantee.congestion);
}

}  // namespace depround::routing
