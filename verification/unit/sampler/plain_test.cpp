#include <boost/rational.hpp>
#include <map>

#include "helpers.hpp"
#include "support/enumerate_coins.hpp"

namespace depround::testing {
namespace {

using Ratio = boost::rational<long>;

struct KnownLaw {
  std::vector<long> p;
  long p_denominator;
  std::string tree;
  std::map<long, long> outcomes;  // The chosen elements, from 1, as decimal digits.
  long outcome_denominator;
};

// Computed by an independent implementation in rationals.
const std::vector<KnownLaw> known_laws{
    {{3, 3, 2}, 4, "((1,2),3)", {{12, 2}, {13, 1}, {23, 1}}, 4},
    {{1, 1, 1, 1}, 2, "((1,2),(3,4))", {{13, 1}, {14, 1}, {23, 1}, {24, 1}}, 4},
    {{2, 5, 7, 3, 9, 4},
     10,
     "(((((1,2),3),4),5),6)",
     {{135, 96},
      {136, 16},
      {145, 36},
      {146, 6},
      {156, 42},
      {235, 240},
      {236, 40},
      {245, 90},
      {246, 15},
      {256, 105},
      {345, 126},
      {346, 21},
      {356, 147}},
     980},
    {{2, 5, 7, 3, 9, 4},
     10,
     "(((1,2),(3,4)),(5,6))",
     {{135, 84},
      {136, 14},
      {145, 36},
      {146, 6},
      {235, 210},
      {236, 35},
      {245, 90},
      {246, 15},
      {356, 147},
      {456, 63}},
     700},
    {{2, 5, 7, 3, 9, 4},
     10,
     "((1,(4,6)),((2,5),3))",
     {{123, 2},
      {125, 6},
      {135, 10},
      {234, 3},
      {235, 9},
      {236, 4},
      {245, 9},
      {256, 12},
      {345, 15},
      {356, 20}},
     90},
    {{0, 2, 6, 5, 5}, 6, "((((1,2),3),4),5)", {{234, 1}, {235, 1}, {345, 4}}, 6},
    {{4, 6, 9}, 12, "((1,2),3)", {{1, 6}, {13, 14}, {2, 9}, {23, 21}, {3, 10}}, 60}};

}  // namespace

BOOST_AUTO_TEST_SUITE(plain_version)

BOOST_AUTO_TEST_CASE(it_reproduces_the_known_laws) {
  for (const KnownLaw& known : known_laws) {
    std::vector<Ratio> p;
    p.reserve(known.p.size());
    for (const long numerator : known.p) p.emplace_back(numerator, known.p_denominator);
    const auto law = verification::law_by_enumeration<Ratio>([&](auto& coin) {
      const auto chosen = plain::round_on_tree(p, PairingTree::parse(known.tree), coin);
      long digits = 0;
      for (std::size_t i = 0; i < p.size(); ++i) {
        if (chosen[i]) digits = digits * 10 + static_cast<long>(i) + 1;
      }
      return digits;
    });
    BOOST_CHECK_EQUAL(law.size(), known.outcomes.size());
    for (const auto& [digits, share] : known.outcomes) {
      BOOST_CHECK_EQUAL(law.at(digits), Ratio(share, known.outcome_denominator));
    }
  }
}

BOOST_AUTO_TEST_CASE(joint_probabilities_agree_with_the_known_laws) {
  for (const KnownLaw& known : known_laws) {
    Values p;
    for (const long numerator : known.p) p.push_back(1.0 * numerator / known.p_denominator);
    const PairingTree tree = PairingTree::parse(known.tree);
    const Values pairs = pairwise_probabilities(p, tree);
    for (std::size_t k = 0; k < pairs.size(); ++k) {
      const std::vector<std::size_t> pair{k / p.size(), k % p.size()};
      Values with_members(3);
      for (const auto& [digits, share] : known.outcomes) {
        std::size_t members = 0;
        for (const std::size_t i : pair) {
          members +=
              std::to_string(digits).find(std::to_string(i + 1)) != std::string::npos ? 1 : 0;
        }
        with_members[members] += 1.0 * share / known.outcome_denominator;
      }
      BOOST_CHECK_SMALL(pairs[k] - with_members[2], 1e-14);
      BOOST_CHECK_SMALL(probability_all_chosen(p, tree, pair) - with_members[2], 1e-14);
      BOOST_CHECK_SMALL(probability_none_chosen(p, tree, pair) - with_members[0], 1e-14);
    }
  }
}

BOOST_AUTO_TEST_CASE(trees_have_their_shapes) {
  BOOST_CHECK_EQUAL(PairingTree::chain(4).to_string(), "(((1,2),3),4)");
  BOOST_CHECK_EQUAL(PairingTree::short_tree(7).to_string(), "(((1,2),(3,4)),((5,6),7))");
  BOOST_CHECK_EQUAL(PairingTree::stratified(Strata::from_codes({{5, 6, 5, 6}})).to_string(),
                    "((2,4),(1,3))");
  BOOST_CHECK_EQUAL(PairingTree::parse(" ( 2, (3 ,1))\n").to_string(), "(2,(3,1))");
  BOOST_CHECK_EQUAL(PairingTree::parse("1").leaf_count(), 1U);
}

BOOST_AUTO_TEST_CASE(malformed_trees_are_refused) {
  for (const char* text :
       {"", "(1)", "(1,2", "(1,2))", "(1,2,3)", "(0,1)", "(1,3)", "1,2", "(1,x)"}) {
    BOOST_CHECK_EXCEPTION(PairingTree::parse(text), InvalidTree, says("character"));
  }
  BOOST_CHECK_EXCEPTION(PairingTree::parse("(1,1)"), InvalidTree, says("4 of the tree: leaf 1"));
  BOOST_CHECK_THROW(PairingTree(3, {{0, 1}}), InvalidTree);
  BOOST_CHECK_THROW(PairingTree(3, {{0, 1}, {0, 2}}), InvalidTree);
  BOOST_CHECK_THROW(PairingTree(3, {{0, 4}, {1, 2}}), InvalidTree);
}

BOOST_AUTO_TEST_CASE(a_deep_tree_needs_no_stack) {
  const Values p(300000, 0.5);
  const PairingTree tree = PairingTree::parse(PairingTree::chain(p.size()).to_string());
  BOOST_CHECK_EQUAL(sample(p, tree, Key{1}).count(), p.size() / 2);
  BOOST_CHECK_EQUAL(probability_all_chosen(p, tree, std::vector<std::size_t>{0, p.size() - 1}),
                    0.25);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace depround::testing
