#pragma once

#include <span>

namespace depround::routing {

struct PricedLink {
  double price = 0;
  double capacity = 0;
};

struct PricedDemand {
  double amount = 0;
  double least_cost = 0;  ///< None of its bundles has a lower total price.
};

/// A routing of congestion C has a total priced load of at most C Σ price·capacity and at least
/// Σ amount·least_cost. Returns the least such C, less a margin for rounding error. With price 1 on
/// the links of a cut this is the familiar cut bound.
double fractional_bound(std::span<const PricedLink> links, std::span<const PricedDemand> demands);

/// The same argument in whole pieces of some size u: a link holds ⌊C·capacity/u⌋ of them and a path
/// brings ⌊amount/u⌋. Tries `unit`, if positive, and the largest amounts for u, and returns the
/// best of those bounds, the fractional one and `known`. `demands` must come largest first.
double integral_bound(std::span<const PricedLink> links, std::span<const PricedDemand> demands,
                      double unit, double known);

}  // namespace depround::routing
