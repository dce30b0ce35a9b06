#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routing/disjoint_paths.hpp"
#include "routing/hop_limited.hpp"
#include "routing/listed_paths.hpp"
#include "routing/problem.hpp"

namespace depround::routing {

/// Finds a demand's cheapest bundle under all its constraints. Every link costs 1 at first.
class BundleFinder {
 public:
  explicit BundleFinder(const Problem& problem);
  BundleFinder(const BundleFinder&) = delete;
  BundleFinder& operator=(const BundleFinder&) = delete;

  /// Scales finite, non-negative prices to whole costs up to Problem::top_cost, and adds 1 to each,
  /// so that the fewest hops win a tie.
  void set_prices(std::span<const double> prices);
  [[nodiscard]] std::span<const Cost> costs() const { return costs_; }

  Found find(const Request& request) { return find(request, request.count, Effort::quick); }
  Found find(const Request& request, Index count, Effort effort);

  /// Elementary steps so far, of a few nanoseconds each.
  [[nodiscard]] std::uint64_t work() const {
    return work_ + flows_.work() + hop_limited_.work() + listed_.work();
  }

 private:
  const Problem& problem_;
  std::vector<Cost> costs_;
  DisjointPaths flows_;
  HopLimitedSearch hop_limited_;
  ListedSearch listed_;
  std::uint64_t work_ = 0;
};

/// The number of links on the longest of `paths`.
std::size_t most_hops(const IndexLists& paths);

}  // namespace depround::routing
