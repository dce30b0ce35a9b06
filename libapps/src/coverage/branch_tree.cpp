#include "coverage/branch_tree.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace depround::coverage {
namespace {

/// Warm starts need few iterations, and on large models a node must stay short.
std::size_t steps_for_node(const Model& model) {
  return std::clamp<std::size_t>(200'000'000, steps_for(model, 50), steps_for(model, 400));
}

}  // namespace

Fixing fix_sets(const DualBound& dual, double settled_weight, double cutoff) {
  Fixing fixing;
  for (const Set set : dual.reduced_gains.keys()) {
    const double gain = dual.reduced_gains[set];
    const double otherwise = settled_weight + (dual.bound - std::abs(gain));
    if (otherwise > cutoff) {
      fixing.allowed.push_back(set);
      continue;
    }
    fixing.excluded = std::max(fixing.excluded, otherwise);
    if (gain > 0) fixing.taken.push_back(set);
  }
  return fixing;
}

std::size_t BranchTree::Fork::bytes() const {
  return 256 + sizeof(float) * (taken.size() + allowed.size() + z.size() + shares.size());
}

BranchTree::BranchTree(const Model& model, const Relaxation& root, Rules rules,
                       const search::SearchControl& control)
    : model_(model), rules_(std::move(rules)), control_(control) {
  branch(restrict(model, {}, model.all_sets()), root, root.dual.bound);
}

double BranchTree::bound() const {
  return open_.empty() ? pruned_ : std::max(pruned_, open_.top().bound);
}

bool BranchTree::can_grow() const {
  constexpr std::size_t most_bytes = std::size_t{96} << 20U;
  return !open_.empty() && bytes_ < most_bytes;
}

bool BranchTree::prunes(double bound) {
  if (bound > rules_.cutoff()) return false;
  pruned_ = std::max(pruned_, bound);
  return true;
}

std::size_t BranchTree::explore(std::size_t steps) {
  std::size_t spent = 0;
  while (spent < steps && can_grow() && !control_.expired()) {
    const Node node = open_.top();
    open_.pop();
    if (!prunes(node.bound)) spent += solve(node);
    if (node.fork.use_count() == 1) bytes_ -= node.fork->bytes();
  }
  return spent;
}

WarmStart BranchTree::resume(const Fork& fork, const Part& part) const {
  Fractions z(model_.set_count(), 0.0);
  for (std::size_t i = 0; i < fork.allowed.size(); ++i) z[fork.allowed[i]] = fork.z[i];
  return lower_start(model_, part, z, {fork.shares.begin(), fork.shares.end()});
}

std::size_t BranchTree::solve(const Node& node) {
  const std::size_t overhead = 5'000 + 20 * model_.element_count() + model_.set_count();
  Selection taken = node.fork->taken;
  if (node.pivot != none<Set>) taken.push_back(node.pivot);
  if (!fits(model_, taken)) return overhead;
  const Part part = restrict(model_, std::move(taken), node.fork->allowed);
  // The nearer a node is to being dropped, the more its last digits matter.
  const double gap = std::clamp((1 - rules_.cutoff() / node.bound) / 8, 1e-9, 2e-3);
  const Relaxation relaxation = relax(part.model, control_,
                                      {.gap = gap,
                                       .steps = steps_for_node(part.model),
                                       .cutoff = rules_.cutoff() - part.taken_weight,
                                       .start = resume(*node.fork, part)});
  const double bound = std::min(node.bound, part.taken_weight + relaxation.dual.bound);
  if (!prunes(bound)) {
    rules_.round(part, relaxation);
    branch(part, relaxation, bound);
  }
  return overhead + relaxation.steps + 30 * part.model.size();
}

void BranchTree::branch(const Part& part, const Relaxation& relaxation, double bound) {
  if (prunes(bound)) return;
  if (part.model.set_count() == 0) {
    pruned_ = std::max(pruned_, part.taken_weight);
    return;
  }
  const Fixing fixing = fix_sets(relaxation.dual, part.taken_weight, rules_.cutoff());
  pruned_ = std::max(pruned_, fixing.excluded);
  std::pair<double, Set> pivot{-HUGE_VAL, none<Set>};
  for (const Set set : fixing.allowed) {
    pivot = std::max(pivot, {rules_.priority(part.model, set, relaxation.z[set]), set});
  }
  const Table<Element, double> shares = lift_shares(part, relaxation.dual.shares);
  const auto fork = std::make_shared<Fork>();
  fork->taken = part.lift(fixing.taken);
  fork->shares.assign(shares.begin(), shares.end());
  for (const Set set : fixing.allowed) {
    if (set == pivot.second) continue;
    fork->allowed.push_back(part.origin[set]);
    fork->z.push_back(static_cast<float>(relaxation.z[set]));
  }
  bytes_ += fork->bytes();
  open_.push({bound, nodes_++, fork});
  if (pivot.second != none<Set>) open_.push({bound, nodes_++, fork, part.origin[pivot.second]});
}

}  // namespace depround::coverage
