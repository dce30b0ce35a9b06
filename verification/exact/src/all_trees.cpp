#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/trees.hpp"
#include "exact/src/exact_checks.hpp"

namespace depround::verification {
namespace {

/// Throws unless the numbered trees are as many as all trees, and all differ.
void require_every_tree_once(std::size_t t) {
  // (2t - 3)!! as tabulated, not as computed by the code that numbers the trees.
  constexpr std::array<std::uint64_t, 13> known{
      0, 1, 1, 3, 15, 105, 945, 10395, 135135, 2027025, 34459425, 654729075, 13749310575};
  std::uint64_t found = tree_count(t);
  // A tree is known by its subtrees; up to t = 9, those below the root fit one word.
  if (t >= 2 && t <= 9) {
    std::vector<std::uint64_t> names(found);
    for (std::uint64_t number = 0; number < found; ++number) {
      std::vector<Subset> subtrees = subtrees_of(numbered_tree(t, number));
      std::sort(subtrees.begin() + t, subtrees.end());
      for (std::size_t node = t; node + 1 < subtrees.size(); ++node) {
        names[number] = names[number] << t | subtrees[node];
      }
    }
    std::sort(names.begin(), names.end());
    found = std::unique(names.begin(), names.end()) - names.begin();
  }
  if (found == known.at(t)) return;
  throw Violation("every tree is visited",
                  fmt::format("{} distinct trees have {} leaves, not {}", found, t, known[t]));
}

}  // namespace

void verify_all_trees(Run& run, const std::vector<Rationals>& vectors,
                      const ExactSampler& sampler) {
  constexpr std::uint64_t trees_a_task = 512;
  const std::size_t t = vectors.front().size();
  require_every_tree_once(t);
  const std::uint64_t trees = tree_count(t);
  const std::uint64_t tasks_a_vector = (trees + trees_a_task - 1) / trees_a_task;
  run.for_each(vectors.size() * tasks_a_vector, [&](std::size_t task) {
    const Rationals& p = vectors[task / tasks_a_vector];
    const Promises promises(p);
    const std::uint64_t first = task % tasks_a_vector * trees_a_task;
    const std::uint64_t last = std::min(trees, first + trees_a_task);
    std::uint64_t coin_outcomes = 0;
    for (std::uint64_t number = first; number < last; ++number) {
      const PairingTree tree = numbered_tree(t, number);
      with_context([&] { return input_text(p, tree); },
                   [&] {
                     const Law law = Law::enumerate(sampler, p, tree);
                     promises.require_all(law, tree);
                     coin_outcomes += law.coin_outcomes;
                   });
    }
    run.count("trees", task < tasks_a_vector ? last - first : 0);
    run.count("vectors", last == trees ? 1 : 0);
    run.count("laws", last - first);
    run.count("coin outcomes", coin_outcomes);
    run.count("inequalities", (last - first) * promises.inequalities());
  });
}

}  // namespace depround::verification
