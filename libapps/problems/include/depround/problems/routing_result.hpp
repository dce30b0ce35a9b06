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

/// Which routings a result's bound holds for.
enum class BoundScope {
  all_routings,  ///< Any paths that meet the counts, hop limits and disjointness.
  candidates,    ///< Some demands list admissible paths, and the bound holds for those only.
};

/// What one draw from a fractional routing promises: the explicit form of the paper's (5) and (6).
struct RoundingGuarantee {
  double lp_congestion = 0;  ///< C*, the congestion of the fractional routing.
  double scale = 0;          ///< The most congestion that one candidate adds to a link.
  double congestion = 0;     ///< A draw stays within this with probability at least 1/2.
  bool operator==(const RoundingGuarantee&) const = default;
};

/// The objective is the congestion, the largest load over capacity, and the bound is a lower one.
struct RoutingResult {
  Outcome outcome{};
  RoutingConstraints constraints{};
  std::vector<IndexLists> routes{};  ///< For each demand its paths, as links from source to target.
  std::vector<double> loads{};       ///< One a link.
  std::vector<double> capacities{};  ///< One a link, as used.
  std::vector<Index> bottlenecks{};  ///< The links whose congestion is the objective, if above 0.
  BoundScope bound_scope = BoundScope::all_routings;
  std::optional<RoundingGuarantee> rounding{};  ///< Empty if no LP was rounded.
  bool operator==(const RoutingResult&) const = default;
};

}  // namespace depround
