#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "depround/problems/steiner_result.hpp"
#include "steiner/rooted_tree.hpp"

namespace depround::steiner {

/// One round of section 3.4. Level by level, each node reached rounds the edges f to its children
/// with probabilities p(f) = x(f) / x(its own edge). `choose` maps those probabilities to the
/// positions chosen: by D' in the paper, and independently in Garg, Konjevod and Ravi's scheme.
///
/// x is 1 at the root and never greater at a child. Returns the nodes reached, ascending.
template <class Number, class Choose>
std::vector<Index> round_levels(const RootedTree& tree, const std::vector<Number>& x,
                                Choose&& choose) {
  std::vector<Index> reached{0};
  std::vector<Number> p;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Index node = reached[next];
    const Index first = tree.first_child[node];
    p.clear();
    for (Index child = first; child < tree.first_child[node + 1]; ++child) {
      p.push_back(x[child] / x[node]);
    }
    if (p.empty()) continue;
    for (const std::size_t position : choose(p)) reached.push_back(first + position);
  }
  return reached;
}

/// round_levels with the library's sampler, or with independent coins.
std::vector<Index> round_once(const RootedTree& tree, const std::vector<double>& x,
                              SteinerRounding rounding, Rng& rng);

struct RoundedTree {
  std::vector<Index> edges{};  ///< Of the graph that the tree came from.
  std::size_t rounds = 0;
};

/// The union of as many rounds as it takes to hit every group. x must be feasible.
RoundedTree round_until_all_hit(const RootedTree& tree, const std::vector<double>& x,
                                SteinerRounding rounding, Rng& rng, Effort& effort);

}  // namespace depround::steiner
