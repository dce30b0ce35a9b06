#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <memory>

#include "instances.hpp"
#include "steiner/branch_and_bound.hpp"
#include "steiner/construction.hpp"
#include "steiner/subset_dp.hpp"

// The dynamic programme is held against brute force, and then serves as the oracle for instances
// that are large enough to make the bounds work.
namespace depround::steiner::test {
namespace {

/// Reduced as the solver has it, with 10 groups of 1 to 5 vertices.
Problem middling_problem(int round, Rng& rng) {
  const SteinerData data = grid_instance(9, round % 2 == 0 ? 2 : 40, 10, 1 + round % 5, rng);
  return Preparation(data, {}).problem();
}

/// Groups that are pairs on the rim pose a vertex cover problem, whose LP has a gap.
SteinerData wheel_of_pairs(Rng& rng) {
  constexpr Index rim = 10;
  const auto cost = [&] { return static_cast<double>(20 + random_below(10, rng)); };
  std::vector<CostedEdge> edges;
  IndexLists members;
  for (Index v = 0; v < rim; ++v) {
    edges.push_back({rim, v, cost()});
    edges.push_back({v, (v + 1) % rim, cost()});
    for (Index u = 0; u < v; ++u) {
      if (random_below(3, rng) > 0) members.push_back(std::vector{u, v});
    }
  }
  return data_of(rim + 1, edges, members);
}

Cost optimum_of(const Problem& problem, Effort& effort) {
  if (problem.hub() != none) return problem.fixed_cost;
  return problem.fixed_cost + solve_by_subsets(problem, effort).value().cost;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(bounds, Unhurried)

BOOST_AUTO_TEST_CASE(the_dynamic_programme_agrees_with_brute_force) {
  for (Index round = 0; round < 100; ++round) {
    const SteinerData data = grid_instance(3, 9, 2 + round % 5, 1 + round % 2, rng);
    BOOST_CHECK_EQUAL(optimum_of(problem_of(data), effort), optimum_by_brute_force(data).value());
  }
}

BOOST_AUTO_TEST_CASE(cut_packings_bound_the_optimum_and_eliminate_no_optimal_tree) {
  constexpr int rounds = 20;
  double ascent_share = 0;
  double lp_share = 0;
  for (int round = 0; round < rounds; ++round) {
    const Problem problem = middling_problem(round, rng);
    const Cost optimum = optimum_of(problem, effort);
    const Index root_group = random_below(problem.group_count(), rng);
    CutPacking ascended(problem, root_group);
    DualAscent(problem, ascended, unreachable, effort).run();
    FlowRelaxation relaxation(problem, root_group, effort);
    relaxation.iterate(400, effort);
    const CutPacking relaxed = relaxation.packing(unreachable, effort);
    for (const CutPacking& packing : {ascended, relaxed}) {
      BOOST_CHECK_LE(packing.bound(), optimum);
      BOOST_CHECK_GE(*std::min_element(packing.reduced_costs.begin(), packing.reduced_costs.end()),
                     0);
      const std::vector<Fate> fates = fates_by_reduced_cost(problem, packing, optimum + 1, effort);
      BOOST_CHECK_EQUAL(optimum_of(reduce(problem, fates).value(), effort), optimum);
    }
    ascent_share += static_cast<double>(ascended.bound()) / optimum / rounds;
    lp_share += static_cast<double>(relaxed.bound()) / optimum / rounds;
  }
  BOOST_CHECK_GT(ascent_share, 0.8);
  BOOST_CHECK_GT(lp_share, ascent_share);
}

BOOST_AUTO_TEST_CASE(contracting_forced_edges_keeps_the_optimum) {
  Cost contracted = 0;
  for (int round = 0; round < 40; ++round) {
    const Problem problem = problem_of(grid_instance(5, 3, 9, 1, rng));
    const Problem smaller = contract_forced_edges(problem, effort);
    BOOST_CHECK_EQUAL(optimum_of(smaller, effort), optimum_of(problem, effort));
    contracted += smaller.fixed_cost;
  }
  BOOST_CHECK_GT(contracted, 0);
}

BOOST_AUTO_TEST_CASE(a_node_whose_lp_has_a_gap_stalls_and_branches) {
  const auto problem = std::make_shared<const Problem>(problem_of(wheel_of_pairs(rng)));
  Incumbent incumbent(*problem, greedy_tree(*problem, effort));
  NodeSearch node({.parent = problem}, 0, incumbent, rng, effort);
  NodeSearch::Status status = NodeSearch::Status::working;
  while (status == NodeSearch::Status::working) status = node.step(effort);
  BOOST_REQUIRE(status == NodeSearch::Status::stalled);
  const std::vector<Node> branches = node.branches();
  BOOST_REQUIRE_EQUAL(branches.size(), 2U);
  BOOST_CHECK(branches[0].excluded == std::vector{branches[1].required});
}

BOOST_AUTO_TEST_CASE(branch_and_bound_never_passes_the_optimum_and_ends_at_it) {
  for (int round = 0; round < 20; ++round) {
    const SteinerData data = round % 2 == 0 ? wheel_of_pairs(rng) : grid_instance(4, 9, 14, 3, rng);
    const Preparation preparation(data, {});
    const Problem& problem = preparation.problem();
    const Cost optimum = preparation.scale().to_cost(optimum_by_brute_force(data).value());
    Incumbent incumbent(problem, tree_within(problem, indices_below(problem.graph.edge_count())));
    BranchAndBound search(problem, incumbent, 0, rng());
    while (search.can_advance()) {
      Effort one_step(control, 1);
      search.advance(one_step);
      BOOST_REQUIRE_LE(search.bound(), optimum);
    }
    BOOST_CHECK_EQUAL(incumbent.tree().cost, optimum);
    BOOST_CHECK_EQUAL(search.bound(), optimum);
  }
}

BOOST_AUTO_TEST_CASE(whole_costs_never_exceed_the_users_and_keep_decimals_exact) {
  const std::vector decimals{0.1, 0.2, 0.3, 1234.567};
  const CostScale decimal(decimals);
  BOOST_CHECK_EQUAL(decimal.to_cost(0.1) + decimal.to_cost(0.2), decimal.to_cost(0.3));
  const std::vector wide{1 / 3.0, 1e-30, 1e6 / 7};
  const CostScale binary(wide);
  for (const double cost : wide) {
    BOOST_CHECK_LE(binary.to_value(binary.to_cost(cost)), cost);
    BOOST_CHECK_SMALL(binary.to_value(binary.to_cost(cost)) - cost, 1e-11);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace depround::steiner::test
