#pragma once

#include "steiner/problem.hpp"

namespace depround::steiner {

/// The best tree known for a source problem.
class Incumbent {
 public:
  Incumbent(const Problem& source, Tree tree);

  [[nodiscard]] const Tree& tree() const { return tree_; }
  void offer(const Tree& tree);
  /// Offers a tree of a problem that was derived from the source.
  void offer(const Problem& derived, const Tree& tree);

  /// Lets the next offer win, whatever it costs.
  void forget() { tree_.cost = unreachable; }

  /// A bound of this or more shows that no tree is better. All trees' costs are multiples of the
  /// greatest common divisor of the edges', so it is less than the incumbent's cost.
  [[nodiscard]] Cost cutoff() const { return tree_.cost - grain_ + 1; }
  /// The bound on all trees that follows from `bound` on those that are better.
  [[nodiscard]] Cost sharpen(Cost bound) const;

 private:
  const Problem& source_;
  Tree tree_;
  Cost grain_ = 0;
};

}  // namespace depround::steiner
