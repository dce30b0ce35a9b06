#pragma once

#include <cstddef>

#include "search/search_control.hpp"
#include "vertex_cover/selection.hpp"

namespace depround::vertex_cover {

/// Starts from `base`. In each connected part of the vertices on which the two differ, it follows
/// `other` if that lowers (uncovered edges) + price × (chosen vertices). The result may cover fewer
/// than k edges.
Selection recombine(Selection base, const Selection& other, double price);

/// Rounds of ever longer annealing runs, each recombined with the best selection so far.
class LocalSearch {
 public:
  /// `start` must be feasible.
  LocalSearch(Selection start, const search::SearchControl& control);

  /// One round: independent runs on the control's threads. Needs a selection that is not empty.
  void run_round();

  [[nodiscard]] const Selection& best() const { return best_; }
  /// Whether another round is due. Under a time limit it always is.
  [[nodiscard]] bool has_effort_left() const;

 private:
  void absorb(const Selection& found, double price);

  const search::SearchControl& control_;
  Selection best_;
  std::size_t sweeps_;
  std::size_t runs_ = 0;
  std::size_t work_ = 0;  ///< Vertices and edges visited so far.
};

}  // namespace depround::vertex_cover
