#include "steiner/rounding.hpp"

#include <algorithm>

#include "depround/sampler/draw.hpp"

namespace depround::steiner {

std::vector<Index> round_once(const RootedTree& tree, const std::vector<double>& x,
                              SteinerRounding rounding, Rng& rng) {
  if (rounding == SteinerRounding::dependent) {
    return round_levels(tree, x, [&](const std::vector<double>& p) { return sample(p, rng); });
  }
  return round_levels(tree, x, [&](const std::vector<double>& p) {
    std::vector<std::size_t> chosen;
    for (std::size_t i = 0; i < p.size(); ++i) {
      if (random_fraction(rng) < p[i]) chosen.push_back(i);
    }
    return chosen;
  });
}

RoundedTree round_until_all_hit(const RootedTree& tree, const std::vector<double>& x,
                                SteinerRounding rounding, Rng& rng, Effort& effort) {
  RoundedTree result;
  std::vector<bool> reached(tree.size(), false);
  const auto is_hit = [&](Index group) {
    const auto members = tree.members[group];
    return std::any_of(members.begin(), members.end(), [&](Index node) { return reached[node]; });
  };
  for (std::vector<Index> missed = indices_below(tree.members.size()); !missed.empty();
       std::erase_if(missed, is_hit)) {
    ++result.rounds;
    for (const Index node : round_once(tree, x, rounding, rng)) {
      if (node != 0 && !reached[node]) result.edges.push_back(tree.edges[node]);
      reached[node] = true;
      effort.spend(20);
    }
  }
  return result;
}

}  // namespace depround::steiner
