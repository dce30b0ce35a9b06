#include "steiner/branch_and_bound.hpp"

#include <algorithm>
#include <utility>

namespace depround::steiner {
namespace {

bool has_higher_bound(const Node& a, const Node& b) { return a.bound > b.bound; }

}  // namespace

BranchAndBound::BranchAndBound(Problem problem, Incumbent& incumbent, Effort::Steps subset_steps,
                               std::uint64_t seed)
    : incumbent_(incumbent), subset_steps_(subset_steps), rng_(seed), held_size_(problem.size()) {
  add({.parent = std::make_shared<const Problem>(std::move(problem))});
}

void BranchAndBound::advance(Effort& effort) {
  while (can_advance() && !effort.spent()) {
    if (!current_) open_next(effort);
    const NodeSearch::Status status = current_->step(effort);
    if (status == NodeSearch::Status::working) {
      if (!current_->support().empty()) support_ = current_->support();
      continue;
    }
    if (status == NodeSearch::Status::stalled) {
      std::vector<Node> branches = current_->branches();
      held_size_ += branches.front().parent->size();
      for (Node& node : branches) add(std::move(node));
    }
    current_.reset();
  }
}

bool BranchAndBound::can_advance() const {
  constexpr std::size_t most_held = 10'000'000;  // About 300 MiB.
  const bool is_first = waiting_.size() == 1;
  return bound() < incumbent_.tree().cost && (current_ || is_first || held_size_ < most_held);
}

Cost BranchAndBound::bound() const {
  Cost least = current_ ? current_->bound() : unreachable;
  if (!waiting_.empty()) least = std::min(least, waiting_.front().bound);
  return incumbent_.sharpen(least);
}

void BranchAndBound::open_next(Effort& effort) {
  constexpr Effort::Steps subset_steps_in_branches = 1'000'000;
  std::pop_heap(waiting_.begin(), waiting_.end(), has_higher_bound);
  const Node node = std::move(waiting_.back());
  waiting_.pop_back();
  if (node.parent.use_count() == 1) held_size_ -= node.parent->size();
  current_.emplace(node, std::exchange(subset_steps_, subset_steps_in_branches), incumbent_, rng_,
                   effort);
}

void BranchAndBound::add(Node node) {
  waiting_.push_back(std::move(node));
  std::push_heap(waiting_.begin(), waiting_.end(), has_higher_bound);
}

}  // namespace depround::steiner
