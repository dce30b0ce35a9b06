#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <queue>

#include "coverage/relaxation.hpp"

namespace depround::coverage {

/// What an LP bound says about the selections that cover more than some cutoff.
struct Fixing {
  Selection taken{};    ///< They hold all of these,
  Selection allowed{};  ///< and otherwise only these.
  double excluded = 0;  ///< The other selections cover at most this, which is at most the cutoff.
};

/// Reduced-cost fixing. `settled_weight` is covered elsewhere, and counts towards the cutoff.
Fixing fix_sets(const DualBound& dual, double settled_weight, double cutoff);

/// Best-first branch and bound: each node takes some sets, bars others, and has an LP bound.
class BranchTree {
 public:
  struct Rules {
    /// Nodes whose bound is at most this are dropped. It must never fall.
    std::function<double()> cutoff;
    /// Looks for good selections, given what is left at a node and its LP solution.
    std::function<void(const Part&, const Relaxation&)> round;
    /// How much it is worth to branch on a set of a node's model, given its LP value.
    std::function<double(const Model&, Set, double)> priority;
  };

  BranchTree(const Model& model, const Relaxation& root, Rules rules,
             const search::SearchControl& control);

  /// Works on the best nodes for about `steps`, or until no node, time or memory is left.
  /// Returns the steps taken.
  std::size_t explore(std::size_t steps);
  /// No selection covers more than this.
  [[nodiscard]] double bound() const;
  [[nodiscard]] bool can_grow() const;

 private:
  /// What the children of a node share.
  struct Fork {
    Selection taken;
    Selection allowed;
    std::vector<float> z;  // One for each allowed set.
    std::vector<float> shares;
    [[nodiscard]] std::size_t bytes() const;
  };

  struct Node {
    double bound = 0;
    std::size_t number = 0;
    std::shared_ptr<const Fork> fork;
    Set pivot = none<Set>;  // Taken, if it is not none.
    bool operator<(const Node& other) const {
      return bound != other.bound ? bound < other.bound : number < other.number;
    }
  };

  std::size_t solve(const Node& node);
  [[nodiscard]] WarmStart resume(const Fork& fork, const Part& part) const;
  void branch(const Part& part, const Relaxation& relaxation, double bound);
  bool prunes(double bound);

  const Model& model_;
  Rules rules_;
  const search::SearchControl& control_;
  std::priority_queue<Node> open_;
  double pruned_ = 0;  // The highest bound of all that was dropped.
  std::size_t nodes_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace depround::coverage
