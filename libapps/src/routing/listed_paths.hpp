#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "routing/problem.hpp"

namespace depround::routing {

/// Picks the cheapest paths from a demand's list; by branch and bound if they must be disjoint.
class ListedSearch {
 public:
  explicit ListedSearch(const Problem& problem)
      : claimed_(problem.link_count() + problem.network.nodes.size(), false) {}

  Found find(const Request& request, Index count, std::span<const Cost> costs, Effort effort);
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  Found pack(const Request& request, Index count, Effort effort);
  [[nodiscard]] IndexLists paths_at(const Request& request, std::span<const Index> ranks) const;

  std::vector<std::pair<Cost, Index>> ranked_;  ///< The paths, cheapest first.
  std::vector<Cost> sums_;                      ///< The total cost of the ranks before each.
  std::vector<bool> claimed_;
  std::uint64_t work_ = 0;
};

}  // namespace depround::routing
