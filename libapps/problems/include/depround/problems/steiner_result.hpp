#pragma once

#include <optional>
#include <vector>

#include "depround/problems/index_lists.hpp"
#include "depround/problems/search.hpp"

namespace depround {

/// The objective is the tree's cost, and the bound is a lower one.
struct SteinerResult {
  Outcome outcome{};
  std::optional<Index> root{};  ///< The vertex that the tree had to hold, if any.
  std::vector<Index> vertices{};
  std::vector<Index> edges{};  ///< Positions in the instance's edges.
  bool operator==(const SteinerResult&) const = default;
};

}  // namespace depround
