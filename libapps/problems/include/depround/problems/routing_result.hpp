#pragma once

#include <optional>
#include <vector>

#include "depround/problems/index_lists.hpp"
#include "depround/problems/search.hpp"

namespace depround {

enum class Disjoint { link, node };

/// What a routing must respect.
struct RoutingConstraints {
  std::optional<Index> paths{};      ///< For each demand that has no count of its own.
  std::optional<double> capacity{};  ///< Replaces every link's.
  /// If empty, generated paths are link-disjoint and admissible paths are merely distinct.
  std::optional<Disjoint> disjoint{};
  bool allow_fewer = false;  ///< Route as many paths as exist where there are too few.
  bool operator==(const RoutingConstraints&) const = default;
};

/// The objective is the congestion, the largest load over capacity, and the bound is a lower one.
struct RoutingResult {
  Outcome outcome{};
  RoutingConstraints constraints{};
  std::vector<IndexLists> routes{};  ///< For each demand its paths, as links from source to target.
  std::vector<double> loads{};       ///< One a link.
  bool operator==(const RoutingResult&) const = default;
};

}  // namespace depround
