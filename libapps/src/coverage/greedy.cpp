#include "coverage/greedy.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

namespace depround::coverage {
namespace {

struct GreedyCandidate {
  double merit = 0;
  Set set{};
  bool free = false;

  bool operator<(const GreedyCandidate& other) const {
    return std::tie(free, merit, other.set) < std::tie(other.free, other.merit, set);
  }
};

}  // namespace

Picks pick_greedily(const Model& model, std::span<const Set> first,
                    std::span<const Set> candidates) {
  Picks picks;
  Allowance left(model);
  Table<Element, double> uncovered = model.weights;
  const auto gain_of = [&](Set set) {
    double gain = 0;
    for (const Element element : model.members[set]) gain += uncovered[element];
    return gain;
  };
  const auto rate = [&](Set set, double gain) {
    const Cost cost = model.costs[set];
    return GreedyCandidate{cost == 0 ? gain : gain / static_cast<double>(cost), set, cost == 0};
  };
  const auto pick = [&](Set set, double gain) {
    if (!left.take(set)) return;
    picks.sets.push_back(set);
    picks.gains.push_back(gain);
    for (const Element element : model.members[set]) uncovered[element] = 0;
  };

  for (const Set set : first) pick(set, gain_of(set));
  std::vector<GreedyCandidate> rated;
  for (const Set set : candidates) {
    if (left.admits(set)) rated.push_back(rate(set, gain_of(set)));
  }
  // Gains only fall, so a set whose fresh rating beats all stale ones is the best.
  std::priority_queue<GreedyCandidate> queue({}, std::move(rated));
  while (!queue.empty()) {
    const Set set = queue.top().set;
    queue.pop();
    const double gain = left.admits(set) ? gain_of(set) : 0;
    if (gain == 0) continue;
    const GreedyCandidate fresh = rate(set, gain);
    if (!queue.empty() && fresh < queue.top()) {
      queue.push(fresh);
    } else {
      pick(set, gain);
    }
  }
  return picks;
}

Selection fill_greedily(const Model& model, std::span<const Set> start) {
  return pick_greedily(model, start, model.all_sets()).sets;
}

Selection greedy_selection(const Model& model) {
  Selection plain = fill_greedily(model, {});
  if (model.has_equal_costs()) return plain;
  std::pair<double, Set> heaviest{0, Set{0}};
  for (const Set set : model.sets()) heaviest = std::max(heaviest, {model.weight_of(set), set});
  Selection forced = fill_greedily(model, Selection{heaviest.second});
  return covered_weight(model, forced) > covered_weight(model, plain) ? forced : plain;
}

}  // namespace depround::coverage
