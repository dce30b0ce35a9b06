#pragma once

#include <cstddef>
#include <cstdint>

#include "search/search_control.hpp"
#include "vertex_cover/selection.hpp"

namespace depround::vertex_cover {

struct Schedule {
  std::size_t sweeps = 0;  ///< Passes over the vertices.
  double first_temperature = 0;
  std::uint64_t seed = 0;
};

struct Annealed {
  Selection selection;   ///< Feasible, though perhaps worse than the start.
  double price = 0;      ///< What a vertex was worth at the end, in edges.
  std::size_t work = 0;  ///< Vertices and edges visited.
};

/// Simulated annealing on (uncovered edges) + price × (chosen vertices), by flips of one vertex.
/// The price follows the coverage so as to hold it near k. It cools faster if the time limit
/// requires.
Annealed anneal(const Selection& start, const Schedule& schedule,
                const search::SearchControl& control);

}  // namespace depround::vertex_cover
