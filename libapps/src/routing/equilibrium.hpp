#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routing/mixture.hpp"

namespace depround::routing {

/// Lowers a mixture's congestion C through the smooth stand-in Σ exp(sharpness·utilisation/C), by
/// shifting each demand's shares to its cheapest column. A link's price is the slope of that sum.
/// A sweep takes time linear in the mixture, and the prices near the LP's as sharpness grows.
class Equilibrium {
 public:
  /// The mixture must load some link. Both arguments must outlive this.
  Equilibrium(const Problem& problem, Mixture& mixture) : problem_(problem), mixture_(mixture) {}

  /// Recomputes loads and prices from the mixture. Call it before anything else.
  void refresh(double sharpness);
  void sweep();

  [[nodiscard]] double congestion() const { return problem_.congestion(loads_); }
  /// The links' utilisation, averaged by price. The prices prove this much at equilibrium.
  [[nodiscard]] double priced_utilisation() const;
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void shift(double amount, Column& from, Column& to);
  void reprice(Index link);

  const Problem& problem_;
  Mixture& mixture_;
  double sharpness_ = 0;
  std::vector<double> loads_;
  std::vector<double> rates_;  ///< The growth of a price's logarithm per unit of load.
  std::vector<double> prices_;
  std::vector<Change> changes_;
  std::uint64_t work_ = 0;
};

}  // namespace depround::routing
