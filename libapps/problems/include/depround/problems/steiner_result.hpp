#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "depround/problems/index_lists.hpp"
#include "depround/problems/search.hpp"

namespace depround {

/// How the edges from one vertex to its children are rounded.
enum class SteinerRounding {
  dependent,    ///< Together, by the paper's D'.
  independent,  ///< One by one, as Garg, Konjevod and Ravi do.
};

/// The runs of the paper's algorithm that a solver made, each of which gave a tree.
struct SteinerTrials {
  SteinerRounding rounding = SteinerRounding::dependent;
  bool embedded = false;  ///< Each ran on a random tree embedding, whose LP value is no bound.
  std::size_t count = 0;
  double mean_cost = 0;
  double mean_rounds = 0;  ///< Until all groups were hit.
  double mean_lp_value = 0;
  double mean_stretch = 0;  ///< Of the distances from one random member to all others.
  bool operator==(const SteinerTrials&) const = default;
};

/// The objective is the tree's cost, and the bound is a lower one.
struct SteinerResult {
  Outcome outcome{};
  std::optional<Index> root{};  ///< The vertex that the tree had to hold, if any.
  std::vector<Index> vertices{};
  std::vector<Index> edges{};  ///< Positions in the instance's edges.
  std::optional<SteinerTrials> trials{};
  bool operator==(const SteinerResult&) const = default;
};

}  // namespace depround
