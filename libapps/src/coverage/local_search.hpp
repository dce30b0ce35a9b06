#pragma once

#include <cstddef>
#include <cstdint>

#include "coverage/model.hpp"
#include "search/search_control.hpp"

namespace depround::coverage {

/// One run of a local search.
struct Walk {
  Selection start{};  ///< Must fit.
  std::uint64_t seed = 0;
  std::size_t steps = 0;  ///< A step takes a few nanoseconds.
  double target = 0;      ///< Stop on covering this much.
};

// The searches add, drop and swap sets. They may go over the budget, at a price that adapts so
// that they keep crossing it, and return the best selection that they saw within it.

/// Simulated annealing. Trying a set takes time linear in its size, so this suits any model.
/// `heat` scales the first temperature; at 1 the search forgets most of its start.
Selection anneal(const Model& model, const Walk& walk, double heat,
                 const search::SearchControl& control);

/// Tabu search. Every move is the best of all swaps, read from a table of chosen sets by all sets,
/// so this suits selections of few sets. Requires suits_tabu_search().
Selection tabu_search(const Model& model, const Walk& walk, const search::SearchControl& control);
bool suits_tabu_search(const Model& model, const Walk& walk);

/// Searches one small region of overlapping sets after another, with the rest held. Where sets
/// overlap only with their neighbours, as discs on a map do, this keeps each region's lucky
/// outcome, while one run over the whole would need luck in all of them at once.
Selection search_regions(const Model& model, const Walk& walk,
                         const search::SearchControl& control);

}  // namespace depround::coverage
