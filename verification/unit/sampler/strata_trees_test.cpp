#include "helpers.hpp"

namespace depround::testing {

BOOST_AUTO_TEST_CASE(every_kind_of_tree_works_within_nested_strata) {
  const Values p{0.5, 0.3, 0.25, 0.3, 1, 0.4, 0.9, 0.6, 0, 0.15};
  const std::vector<std::vector<int>> levels{{0, 1, 0, 1, 0, 1, 2, 2, 0, 0},
                                             {0, 1, 2, 1, 0, 3, 4, 4, 2, 2}};
  const Strata strata = Strata::from_codes(levels);
  for (const TreeKind kind : all_tree_kinds) {
    const Design design{p, strata, {.tree = kind}};
    bool balanced = true;
    check_marginals(p, [&](Key key) {
      Sample drawn = sample(p, strata, key, {.tree = kind});
      balanced = balanced && drawn == design.draw(key);
      for (const std::vector<int>& level : levels) {
        Values excess(p.size());
        for (std::size_t i = 0; i < p.size(); ++i)
          excess[level[i]] += (drawn.contains(i) ? 1 : 0) - p[i];
        for (const double value : excess) balanced = balanced && std::abs(value) < 0.999;
      }
      return drawn;
    });
    BOOST_CHECK(balanced);
  }
}

BOOST_AUTO_TEST_CASE(the_short_tree_in_one_stratum_pairs_neighbours) {
  const Values p{0.75, 0.75, 0.25, 0.75, 0.25, 0.25};
  const Strata strata = Strata::from_codes({std::vector<int>(p.size())});
  std::mt19937_64 rng{1};
  for (int k = 0; k < 200; ++k) {
    const Sample drawn = sample(p, strata, rng, {.tree = TreeKind::short_tree});
    BOOST_REQUIRE(drawn.contains(2) != drawn.contains(3));
  }
}

}  // namespace depround::testing
