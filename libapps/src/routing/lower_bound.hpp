#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "routing/bundle_finder.hpp"
#include "routing/problem.hpp"
#include "search/search_control.hpp"

namespace depround::routing {

/// A dual solution of the LP over all bundles.
struct PriceProof {
  std::vector<double> prices{};       ///< One a link, scaled so that Σ price·capacity is 1.
  std::vector<double> least_costs{};  ///< One a demand, at those prices.
  double value = 0;  ///< Σ amount·least_cost: not even a fractional routing is better.
};

/// The best lower bound on the congestion proved so far.
class LowerBound {
 public:
  using Offer = std::function<void(Index demand, IndexLists&& paths)>;

  /// Starts from the cuts around single nodes, and from the narrowest link that each of the largest
  /// demands cannot avoid. The arguments must outlive it.
  LowerBound(const Problem& problem, const search::SearchControl& control);

  /// Finds each demand's cheapest bundle at these link prices, hands it to `offer`, and raises the
  /// bound if the prices prove more. Returns what they prove of fractional routings. Stops early
  /// once `time_share` of the time limit has passed.
  double try_prices(std::span<const double> prices, double time_share, const Offer& offer = {});
  /// Tries price 1 on the links that are dearest at `prices`, which often form a tight cut.
  void try_cut(std::span<const double> prices, double time_share);
  /// Takes a bound that was proved elsewhere.
  void raise_to(double proved) { value_ = std::max(value_, proved); }

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] bool meets(double congestion) const {
    return value_ >= congestion * (1 - congestion_tolerance);
  }
  [[nodiscard]] const PriceProof& proof() const { return proof_; }
  [[nodiscard]] std::uint64_t work() const { return finder_.work(); }

 private:
  void try_node_cuts(bool leaving, bool entering);
  void try_narrow_links();

  const Problem& problem_;
  const search::SearchControl& control_;
  BundleFinder finder_;
  PriceProof proof_;
  std::vector<double> last_cut_;
  double value_ = 0;
};

}  // namespace depround::routing
