#include <fmt/core.h>

#include <algorithm>

#include "depround/steiner.hpp"
#include "steiner/rounding.hpp"
#include "steiner/tree_lp.hpp"

namespace depround {
namespace steiner {
namespace {

RootedTree hang_instance(const SteinerData& data, Index root) {
  if (root >= data.vertices.size()) throw InvalidOption("the root is not one of the vertices");
  const Problem problem({data.vertices.size(), data.edges, std::vector<Cost>(data.edges.size(), 0)},
                        data.members);
  if (!is_forest(problem.graph)) {
    throw InvalidInstance("the graph has a cycle, a loop or parallel edges, so it is not a tree");
  }
  return hang({problem, data.costs}, root);
}

}  // namespace
}  // namespace steiner

SteinerRelaxation relax_steiner_on_tree(const SteinerInstance& instance, Index root) {
  const steiner::RootedTree tree = steiner::hang_instance(*instance, root);
  for (Index group = 0; group < tree.members.size(); ++group) {
    if (!tree.members[group].empty()) continue;
    throw Infeasible(fmt::format("group {} is not connected to the root {}",
                                 instance->groups[group], instance->vertices[root]));
  }
  const search::SearchControl control({});
  steiner::Effort effort(control);
  const steiner::TreeLp lp = steiner::solve_tree_lp(tree, effort);
  SteinerRelaxation result{std::vector(instance->edges.size(), 0.0), lp.value, lp.bound};
  for (Index node = 1; node < tree.size(); ++node) result.x[tree.edges[node]] = lp.x[node];
  return result;
}

std::vector<Index> round_steiner_on_tree(const SteinerInstance& instance, Index root,
                                         std::span<const double> x, std::uint64_t seed,
                                         SteinerRounding rounding) {
  const steiner::RootedTree tree = steiner::hang_instance(*instance, root);
  if (x.size() != instance->edges.size()) {
    throw InvalidOption(
        fmt::format("x has {} values for {} edges", x.size(), instance->edges.size()));
  }
  std::vector<double> by_node(tree.size(), 1);
  for (Index node = 1; node < tree.size(); ++node) {
    by_node[node] = x[tree.edges[node]];
    const double above = by_node[tree.parents[node]];
    if (by_node[node] >= 0 && by_node[node] <= above) continue;
    throw InvalidOption(fmt::format("x[{}] is {}, but must be from 0 to the {} above it",
                                    tree.edges[node], by_node[node], above));
  }
  steiner::Rng rng(seed);
  std::vector<Index> edges;
  for (const Index node : steiner::round_once(tree, by_node, rounding, rng)) {
    if (node != 0) edges.push_back(tree.edges[node]);
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

}  // namespace depround
