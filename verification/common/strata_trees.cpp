#include "common/strata_trees.hpp"

#include "depround/sampler/draw.hpp"

namespace depround::verification {

std::vector<Path> strata_tree_paths() {
  const auto within_strata = [](const char* name, TreeKind kind) -> Path {
    return {name, Shape::strata, [kind](const Values& p, double tolerance) {
              return one_at_a_time([=, &p, strata = example_strata(p.size())](Key key) {
                return sample(p, strata, key, {.tree = kind, .tolerance = tolerance});
              });
            }};
  };
  return {within_strata("strata-short", TreeKind::short_tree),
          within_strata("strata-random", TreeKind::random_order)};
}

}  // namespace depround::verification
