#include "routing/cut_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace depround::routing {
namespace {

// Covers the error of sums of millions of terms in extended precision.
constexpr long double rounding_margin = 1 - 2e-13L;

double whole_pieces(double congestion, const PricedLink& link, double piece) {
  return std::floor(congestion * link.capacity / piece);
}

double bound_in_pieces(std::span<const PricedLink> links, std::span<const PricedDemand> demands,
                       double piece, double known) {
  long double needed = 0;
  for (const PricedDemand& demand : demands) {
    // The factor keeps 0.3 / 0.1 from counting as 2.
    needed += std::floor(demand.amount / piece * (1 + 0x1p-50)) * demand.least_cost;
  }
  const auto suffices = [&](double congestion) {
    long double held = 0;
    for (const PricedLink& link : links) held += whole_pieces(congestion, link, piece) * link.price;
    return held >= needed * rounding_margin;
  };
  double low = known * (1 + 0x1p-48);
  if (known == 0 || suffices(low)) return known;
  double high = 2 * low;
  while (!suffices(high)) high *= 2;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (suffices(middle) ? high : low) = middle;
  }
  // Congestion `low` is too little, so some link holds a piece more than that allows.
  double bound = std::numeric_limits<double>::infinity();
  for (const PricedLink& link : links) {
    bound = std::min(bound, (whole_pieces(low, link, piece) + 1) * piece / link.capacity);
  }
  return std::max(bound, known);
}

}  // namespace

double fractional_bound(std::span<const PricedLink> links, std::span<const PricedDemand> demands) {
  long double held = 0;
  long double needed = 0;
  for (const PricedLink& link : links) held += link.price * link.capacity;
  for (const PricedDemand& demand : demands) needed += demand.amount * demand.least_cost;
  return held > 0 ? static_cast<double>(needed / held * rounding_margin) : 0;
}

double integral_bound(std::span<const PricedLink> links, std::span<const PricedDemand> demands,
                      double unit, double known) {
  if (links.empty()) return known;
  double bound = std::max(known, fractional_bound(links, demands));
  if (unit > 0) bound = bound_in_pieces(links, demands, unit, bound);
  int sizes_left = 12;
  double piece = 0;
  for (const PricedDemand& demand : demands) {
    if (demand.amount == piece || demand.amount == 0 || demand.least_cost <= 0) continue;
    piece = demand.amount;
    bound = bound_in_pieces(links, demands, piece, bound);
    if (--sizes_left == 0) break;
  }
  return bound;
}

}  // namespace depround::routing
