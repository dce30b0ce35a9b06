#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "depround/problems/steiner.hpp"
#include "depround/problems/steiner_result.hpp"

namespace depround {

struct SteinerOptions {
  /// Method::paper is section 3.4 alone: on the graph if it is a forest, and otherwise on random
  /// tree embeddings. Method::greedy is the shortest-path heuristic.
  SearchOptions search{};
  std::optional<Index> root{};  ///< A vertex that the tree must hold, in place of the instance's.
  SteinerRounding rounding = SteinerRounding::dependent;
};

/// A cheap tree that meets every group and has no useless leaf, with a lower bound that is proved
/// for the graph. The tree may be one vertex.
///
/// Throws Infeasible, naming the groups that the best component misses, and InvalidOption.
SteinerResult solve_steiner(const SteinerInstance& instance, const SteinerOptions& options = {});

// The two steps of section 3.4, for instances that are trees or forests. Both throw InvalidInstance
// for any other graph, and InvalidOption for a root that is no vertex.

/// Capacities under which each group, on its own, can draw a unit of flow from the root.
struct SteinerRelaxation {
  std::vector<double> x{};  ///< One an edge. It never rises along a path from the root.
  double value = 0;         ///< The cost of x.
  double bound = 0;         ///< No such capacities cost less, and so no tree that holds the root.
};

/// Solves the flow LP: by simplex on small trees, and to about 0.1% on large ones. Throws
/// Infeasible if the root cannot reach some group.
SteinerRelaxation relax_steiner_on_tree(const SteinerInstance& instance, Index root);

/// One round of level-by-level rounding: the edges, ascending, of a random tree at `root` that
/// holds edge e with probability x[e]. It may miss groups. Throws InvalidOption unless x has one
/// value an edge, from 0 to 1, and never rises along a path from the root.
std::vector<Index> round_steiner_on_tree(const SteinerInstance& instance, Index root,
                                         std::span<const double> x, std::uint64_t seed,
                                         SteinerRounding rounding = SteinerRounding::dependent);

}  // namespace depround
