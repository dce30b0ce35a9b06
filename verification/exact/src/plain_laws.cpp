// What the plain version offers besides D(L, T), each against its enumerated law.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "common/trees.hpp"
#include "depround/sampler/joint.hpp"
#include "depround/sampler/plain_joint.hpp"
#include "exact/src/exact_checks.hpp"
#include "exact/src/inputs.hpp"

namespace depround::verification {
namespace {

/// Calls `verify` for each vector on each of its trees.
void on_every_tree(Run& run, const std::vector<Rationals>& vectors,
                   void (*verify)(const Rationals&, const PairingTree&)) {
  run.for_each(vectors.size(), [&](std::size_t k) {
    const Rationals& p = vectors[k];
    for (std::uint64_t number = 0; number < tree_count(p.size()); ++number) {
      const PairingTree tree = numbered_tree(p.size(), number);
      with_context([&] { return input_text(p, tree); }, [&] { verify(p, tree); });
    }
    run.count("laws", tree_count(p.size()));
  });
}

/// Fifths up to t = 3, and varied vectors up to t = 5.
std::vector<Rationals> short_vectors() {
  std::vector<Rationals> vectors;
  for (std::size_t t = 1; t <= 5; ++t) {
    for (Rationals& p : t <= 3 ? grid_vectors(t, {5}) : varied_vectors(t)) {
      vectors.push_back(std::move(p));
    }
  }
  return vectors;
}

void verify_simplify(Simplify simplify, const Rational& alpha, const Rational& beta) {
  Rational mean_x;
  Rational mean_y;
  ExactCoin coin;
  do {
    const auto [y_survives, fixed_value, carried] = simplify(alpha, beta, coin, 0);
    // One variable is fixed by the type of the result; the other must be left a probability.
    const Rational fixed(fixed_value ? 1 : 0);
    if (carried < 0 || carried > 1 || fixed + carried != alpha + beta) {
      throw Violation("(B2)", fmt::format("one is fixed at {:d} and the other is left {}",
                                          fixed_value, carried.to_string()));
    }
    mean_x += coin.probability() * (y_survives ? fixed : carried);
    mean_y += coin.probability() * (y_survives ? carried : fixed);
  } while (coin.advance());
  if (mean_x == alpha && mean_y == beta) return;
  throw Violation("(B1)", "the expectations are " + to_string({mean_x, mean_y}));
}

/// The paper's definition: one more element makes the sum whole, and is then dropped.
void verify_d_prime(const Rationals& p, const PairingTree& tree) {
  const std::size_t t = p.size();
  Rationals completed = p;
  completed.push_back(sum_of(p).ceil() - sum_of(p));
  const auto longer = PairingTree::parse(fmt::format("({},{})", tree.to_string(), t + 1));
  const Law defined = Law::enumerate(t, [&](ExactCoin& coin) {
    std::vector<bool> chosen = library_sampler(completed, longer, coin);
    chosen.pop_back();
    return chosen;
  });
  Law::enumerate(library_sampler, p, tree).require_same_as(defined, "the definition of D'");
}

/// A tolerance of 1/2 moves every fractional sum, and by as much as any tolerance can.
void verify_tolerance(const Rationals& p, const PairingTree& tree) {
  const Law law = Law::enumerate(p.size(), [&](ExactCoin& coin) {
    return plain::round_on_tree(p, tree, coin, Rational(1, 2));
  });
  const Rational nearest = (sum_of(p) - Rational(1, 2)).ceil();
  const Rationals all_chosen = law.all_equal(true);
  Rationals marginals;
  Rational moved;
  for (std::size_t i = 0; i < p.size(); ++i) {
    marginals.push_back(all_chosen[Subset{1} << i]);
    moved += distance_between(marginals[i], p[i]);
  }
  if (sum_of(marginals) != nearest || moved > distance_between(nearest, sum_of(p))) {
    throw Violation("(A1) within the stated error", "the marginals are " + to_string(marginals));
  }
  Promises(marginals).require_all(law, tree);
}

void verify_strata(const Rationals& p, const Promises& promises, const Nesting& nesting) {
  const PairingTree tree = PairingTree::stratified(Strata::from_codes(nesting));
  with_context([&] { return input_text(p, tree); },
               [&] {
                 const Law law = Law::enumerate(library_sampler, p, tree);
                 promises.require_all(law, tree);
                 for (const std::vector<int>& labels : nesting) {
                   std::vector<Subset> strata(p.size());
                   for (std::size_t i = 0; i < p.size(); ++i) strata[labels[i]] |= Subset{1} << i;
                   for (const Subset s : strata)
                     promises.require_count(law, s, "(A2) in each stratum");
                 }
               });
}

void verify_costs(CostRounding round, const Rationals& a, const Rationals& p, const Rational& psi) {
  const Law law = Law::enumerate(p.size(), [&](ExactCoin& coin) { return round(a, p, psi, coin); });
  Promises(p).require_marginals_and_correlation(law);
  Rational bound = (1 + 1 / psi) * *std::max_element(a.begin(), a.end());
  for (std::size_t i = 0; i < p.size(); ++i) bound += (1 + psi) * a[i] * p[i];
  for (Subset s = 0; s < law.of_subset.size(); ++s) {
    Rational cost;
    for (std::size_t i = 0; i < p.size(); ++i) cost += a[i] * (s >> i & 1U);
    if (law.of_subset[s] == 0 || cost <= bound) continue;
    throw Violation("Lemma 3.1's cost bound", fmt::format("{} costs {}, above {}", subset_text(s),
                                                          cost.to_string(), bound.to_string()));
  }
}

/// All lists of four costs from 0 to 4, and some longer ones, on which the bound is tighter.
std::vector<Rationals> cost_lists() {
  std::vector<Rationals> lists = grid_vectors(4, {4});
  for (Rationals& costs : lists) {
    for (Rational& cost : costs) cost = (cost * 4).floor();
  }
  std::mt19937_64 rng{1};
  for (std::int64_t k = 0; k < 24; ++k) {
    for (Rational& cost : lists.emplace_back(7)) {
      cost = 24 - static_cast<std::int64_t>(rng() % (k + 1));
    }
  }
  return lists;
}

void verify_joint(const Rationals& p, const PairingTree& tree) {
  const auto require = [](const Rational& expected, const Rational& exact, double approximate,
                          Subset s, const char* function) {
    if (exact == expected && std::abs(approximate - expected.to_double()) <= 1e-14) return;
    throw Violation("the joint probabilities",
                    fmt::format("{} gives {} and {} for {}, not {}", function, exact.to_string(),
                                approximate, subset_text(s), expected.to_string()));
  };
  const std::size_t t = p.size();
  const Values doubles = to_doubles(p);
  const SampleOptions strict{.tolerance = 0};
  const Law law = Law::enumerate(library_sampler, p, tree);
  const Rationals all = law.all_equal(true);
  const Rationals none = law.all_equal(false);
  for (Subset s = 0; s < all.size(); ++s) {
    std::vector<bool> in_set;
    std::vector<std::size_t> members;
    for (std::size_t i = 0; i < t; ++i) {
      in_set.push_back((s >> i & 1U) != 0);
      if (in_set[i]) members.push_back(i);
    }
    require(all[s], plain::probability_all_equal(p, tree, in_set, true),
            probability_all_chosen(doubles, tree, members, strict), s, "probability_all_chosen");
    require(none[s], plain::probability_all_equal(p, tree, in_set, false),
            probability_none_chosen(doubles, tree, members, strict), s, "probability_none_chosen");
  }
  const Rationals exact_pairs = plain::pairwise_probabilities(p, tree);
  const Values pairs = pairwise_probabilities(doubles, tree, strict);
  for (std::size_t k = 0; k < t * t; ++k) {
    const Subset s = Subset{1} << (k / t) | Subset{1} << (k % t);
    require(all[s], exact_pairs.at(k), pairs.at(k), s, "pairwise_probabilities");
  }
}

}  // namespace

Check simplify_check(Simplify simplify) {
  return {"simplify", "(B1) and (B2) for all pairs of 60ths, and of the varied values",
          [simplify](Run& run) {
            std::vector<Rationals> pairs = grid_vectors(2, {60});
            for (const Rationals& p : varied_vectors(7)) {
              for (const Rational& alpha : p) {
                for (const Rational& beta : p) pairs.push_back({alpha, beta});
              }
            }
            for (const Rationals& pair : pairs) {
              with_context([&] { return "alpha and beta are " + to_string(pair); },
                           [&] { verify_simplify(simplify, pair[0], pair[1]); });
            }
            run.count("pairs", pairs.size());
          }};
}

Check d_prime_check() {
  return {"d-prime", "a fractional sum gives the paper's D', on every tree with t <= 5",
          [](Run& run) { on_every_tree(run, short_vectors(), verify_d_prime); }};
}

Check tolerance_check() {
  return {"tolerance",
          "a sum that counts as whole keeps (A2) and (A3), and moves the marginals by no more than "
          "its distance, on every tree with t <= 5",
          [](Run& run) { on_every_tree(run, short_vectors(), verify_tolerance); }};
}

Check strata_check() {
  return {"strata",
          "(A1)-(A3), and (A2) in each stratum, for every two-level nesting of 6 elements",
          [](Run& run) {
            const std::vector<Nesting> nestings = all_nestings(6);
            const std::vector<Rationals> vectors = varied_vectors(6);
            run.count("nestings", nestings.size());
            run.for_each(vectors.size(), [&](std::size_t k) {
              const Promises promises(vectors[k]);
              for (const Nesting& nesting : nestings) verify_strata(vectors[k], promises, nesting);
              run.count("laws", nestings.size());
              run.count("inequalities", nestings.size() * promises.inequalities());
            });
          }};
}

Check costs_check(CostRounding round) {
  return {"costs",
          "Lemma 3.1: (A1), (A3) and the cost bound, for t = 4 and 7 and four values of psi",
          [round](Run& run) {
            const std::vector<Rationals> lists = cost_lists();
            run.for_each(lists.size(), [&](std::size_t k) {
              const Rationals& a = lists[k];
              const Rationals psis = parse_rationals("1/10 1/2 1 3");
              for (const Rationals& p : varied_vectors(a.size())) {
                for (const Rational& psi : psis) {
                  const auto input = [&] {
                    return fmt::format("a = {}, p = {}, psi = {}", to_string(a), to_string(p),
                                       psi.to_string());
                  };
                  with_context(input, [&] { verify_costs(round, a, p, psi); });
                  run.count("laws");
                }
              }
            });
          }};
}

Check joint_check() {
  return {"joint",
          "the joint probabilities of every subset are the law's, exactly in rationals and within "
          "1e-14 in doubles, on every tree with t <= 5",
          [](Run& run) { on_every_tree(run, short_vectors(), verify_joint); }};
}

}  // namespace depround::verification
