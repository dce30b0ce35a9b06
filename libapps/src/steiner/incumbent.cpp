#include "steiner/incumbent.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace depround::steiner {

Incumbent::Incumbent(const Problem& source, Tree tree) : source_(source), tree_(std::move(tree)) {
  for (const Cost cost : source.graph.costs()) grain_ = std::gcd(cost, grain_);
  grain_ = std::max<Cost>(grain_, 1);
}

void Incumbent::offer(const Tree& tree) {
  if (tree.cost < tree_.cost) tree_ = tree;
}

void Incumbent::offer(const Problem& derived, const Tree& tree) {
  if (derived.fixed_cost + tree.cost >= tree_.cost) return;
  tree_ = tree_within(source_, derived.source_edges(tree.edges));
}

Cost Incumbent::sharpen(Cost bound) const {
  return std::min(tree_.cost, (bound + grain_ - 1) / grain_ * grain_);
}

}  // namespace depround::steiner
