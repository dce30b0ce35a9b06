#include "common/layer_test.hpp"

#include <numeric>

#include "depround/sampler/draw.hpp"
#include "depround/sampler/joint.hpp"
#include "statistical/src/law_tests.hpp"
#include "statistical/src/layer.hpp"
#include "statistical/src/promise_tests.hpp"

namespace depround::verification {
namespace {

/// The share of the false-alarm rate that each check of the whole layer has.
double level_of_a_check() {
  return default_false_alarm / static_cast<double>(statistical_layer({}).checks.size());
}

/// Judges `draw` as the layer would judge the chain on `p`.
Check judged_as_chain(const Values& p, std::size_t draws, const std::function<Sample(Key)>& draw) {
  return {"planted", "", [=](Run& run) {
            std::mt19937_64 rng{1};
            const Scenario scenario = scenario_for(Shape::chain, p);
            judge_draws(run, scenario, scenario.observe(one_at_a_time(draw), draws, rng),
                        level_of_a_check());
          }};
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_library_fits_its_laws) { expect_all_pass(statistical_layer({})); }

BOOST_AUTO_TEST_SUITE(wrong_code)

BOOST_AUTO_TEST_CASE(each_wrong_sampler_fails_at_the_layers_level) {
  for (const WrongSampler& wrong : wrong_samplers()) {
    const Layer layer = statistical_layer({.false_alarm = level_of_a_check(), .wrong = &wrong});
    expect_violation(layer.checks.front(), wrong.breaks, "seed 1");
  }
}

BOOST_AUTO_TEST_CASE(the_stated_bias_in_one_marginal_is_found) {
  Values p = dense_vector(short_vector_size);
  p[70] = p[150] = 0.5;
  Values biased = p;
  biased[70] += 0.012;
  biased[150] -= 0.012;
  expect_violation(
      judged_as_chain(p, short_vector_draws, [&](Key key) { return sample(biased, key); }), "(A1)",
      "each marginal");
}

BOOST_AUTO_TEST_CASE(the_stated_bias_in_one_lane_of_a_long_vector_is_found) {
  const Values p = dense_vector(long_vector_size);
  Values biased = p;
  for (std::size_t i = 3; i + 8 < p.size(); i += 16) {
    if (std::min(p[i], p[i + 8]) < 0.01 || std::max(p[i], p[i + 8]) > 0.99) continue;
    biased[i] += 0.0012;
    biased[i + 8] -= 0.0012;
  }
  expect_violation(
      judged_as_chain(p, long_vector_draws, [&](Key key) { return sample(biased, key); }), "(A1)",
      "grouped by position");
}

BOOST_AUTO_TEST_CASE(right_marginals_on_the_wrong_tree_are_found) {
  for (const std::size_t t : {20, 5000}) {
    const Values p = dense_vector(t);
    const auto on_short_tree = [&](Key key) {
      return sample(p, key, {.tree = TreeKind::short_tree});
    };
    expect_violation(judged_as_chain(p, t == 20 ? 20000 : 100, on_short_tree), "the joint law",
                     "pairs");
  }
}

BOOST_AUTO_TEST_CASE(a_key_that_is_sometimes_reused_is_found) {
  const Values p = dense_vector(20);
  const auto forgetful = [&](Key key) {
    return sample(p, key.bits() % 64 == 1 ? Key{key.bits() - 1} : key);
  };
  expect_violation(judged_as_chain(p, 100000, forgetful), "independent draws", "overlap");
}

BOOST_AUTO_TEST_CASE(systematic_sampling_breaks_the_tail_bounds_and_pooled_a3) {
  const Scenario scenario = scenario_for(Shape::chain, Values(2000, 0.5));
  const PairingTree chain = PairingTree::chain(scenario.p.size());
  std::mt19937_64 rng{1};
  const auto draw = [&](Key) {
    return to_sample(wrong_sampler("systematic").random(scenario.p, chain, rng));
  };
  const Observations seen = scenario.observe(one_at_a_time(draw), 400, rng);
  BOOST_TEST(test_tails(seen).p_value() < 1e-12);
  BOOST_TEST(test_pooled_correlations(scenario, seen).p_value() < 1e-12);
}

BOOST_AUTO_TEST_CASE(pearsons_sum_over_the_marginals_is_not_calibrated) {
  const Scenario scenario(dense_vector(20), {});
  std::mt19937_64 rng{1};
  const auto pearson = [&] {
    constexpr std::size_t draws = 500;
    const Observations seen = scenario.observe(
        one_at_a_time([&](Key key) { return sample(scenario.p, key); }), draws, rng);
    double sum = 0;
    for (std::size_t i = 0; i < scenario.p.size(); ++i) {
      const double expected = draws * scenario.p[i];
      sum += std::pow(static_cast<double>(seen.times_chosen(i)) - expected, 2) / expected;
    }
    Findings findings{{"Pearson", "(A1)"}};
    findings[0].compare(chi_square(sum, 19), [] { return ""; });
    return findings;
  };
  expect_violation({"", "", [&](Run& run) { judge_calibration(run, pearson, level_of_a_check()); }},
                   "uniform p-values", "Pearson");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(references)

BOOST_AUTO_TEST_CASE(pruned_trees_and_covariances_agree_with_the_library) {
  const std::size_t t = 40;
  const Values p = dense_vector(t);
  std::vector<std::size_t> each_alone(t);
  std::iota(each_alone.begin(), each_alone.end(), std::size_t{0});
  for (const Shape shape : {Shape::chain, Shape::short_tree, Shape::strata, Shape::own_tree}) {
    const PairingTree tree = tree_of(shape, t).value();
    const ExpectedLaw law = law_on_trees(p, {tree});
    const Values pairs = pairwise_probabilities(p, tree);
    const Values covariance = law.covariance(each_alone, t);
    for (std::size_t k = 0; k < t * t; ++k) {
      BOOST_CHECK_SMALL(covariance[k] - (pairs[k] - p[k / t] * p[k % t]), 1e-14);
    }
    for (std::size_t i = 0; i + 12 < t; ++i) {
      const std::vector<std::size_t> set{i, i + 1, i + 5, i + 12};
      BOOST_CHECK_SMALL(law.patterns(set).back() - probability_all_chosen(p, tree, set), 1e-14);
      BOOST_CHECK_SMALL(law.patterns(set).front() - probability_none_chosen(p, tree, set), 1e-14);
    }
  }
}

BOOST_AUTO_TEST_CASE(tails_have_their_textbook_values) {
  BOOST_CHECK_CLOSE_FRACTION(binomial_tail(8, 10, 0.5, true), 56.0 / 1024, 1e-12);
  BOOST_CHECK_CLOSE_FRACTION(binomial_tail(1, 3, 0.25, false), 54.0 / 64, 1e-12);
  BOOST_CHECK_EQUAL(binomial_tail(1, 10, 0, true), 0);
  BOOST_CHECK_CLOSE_FRACTION(chi_square(6, 2).p_value, std::exp(-3), 1e-12);
  // Student's t is 2 on one degree of freedom, where its law is Cauchy's.
  BOOST_CHECK_CLOSE_FRACTION(mean_above_zero({1, 3}).p_value, 0.5 - std::atan(2) / M_PI, 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace depround::verification
