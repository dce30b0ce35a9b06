#pragma once

#include <cstddef>
#include <vector>

#include "depround/problems/index_lists.hpp"
#include "depround/problems/search.hpp"

namespace depround {

/// The objective is the number of vertices, and the bound is a lower one.
struct VertexCoverResult {
  Outcome outcome{};
  std::size_t k = 0;  ///< The edges that had to be covered.
  std::vector<Index> selected{};
  std::size_t covered_edges = 0;
  bool operator==(const VertexCoverResult&) const = default;
};

}  // namespace depround
