#pragma once

// Joint probabilities of plain::round_on_tree, for any ordered field. They rest on one fact: what a
// node carries up is not random, so every coin has a fixed bias and the coins are independent.

#include <cstddef>
#include <utility>
#include <vector>

#include "depround/sampler/plain.hpp"

namespace depround::plain {

/// The fixed part of the law: for each join, how it falls, and what the root's survivor faces.
template <class Number>
struct TreeLaw {
  struct Node {
    bool fixed_value;
    Number first_survives;
    Number second_survives;
  };
  std::vector<Node> joins;
  Number last_chosen;
};

/// `p` must not be empty.
template <class Number>
TreeLaw<Number> law_of(std::vector<Number> p, const PairingTree& tree, const Number& tolerance) {
  TreeLaw<Number> law{{}, Number(0)};
  for (const PairingTree::Join& join : tree.joins()) {
    const Step<Number> step = step_of(p[join.first], p[join.second]);
    if (step.numerator == Number(0)) {
      law.joins.push_back({step.fixed_value, Number(1), Number(0)});
    } else {
      law.joins.push_back({step.fixed_value, (step.denominator - step.numerator) / step.denominator,
                           step.numerator / step.denominator});
    }
    p.push_back(step.carried);
  }
  law.last_chosen = final_probability(p.back(), tolerance);
  return law;
}

/// Pr[X_i = value for every i with in_set[i]], in O(t) operations.
template <class Number>
Number probability_all_equal(const std::vector<Number>& p, const PairingTree& tree,
                             const std::vector<bool>& in_set, bool value,
                             const Number& tolerance = Number(0)) {
  tree.require_leaf_count(p.size());
  if (p.empty()) return Number(1);
  // The probability that all members fixed below a node equal `value`, split by its survivor.
  struct Agreement {
    Number member_survives;
    Number other_survives;
  };
  std::vector<Agreement> nodes;
  nodes.reserve(2 * p.size());
  for (std::size_t i = 0; i < p.size(); ++i) {
    nodes.push_back({Number(in_set.at(i) ? 1 : 0), Number(in_set.at(i) ? 0 : 1)});
  }
  const TreeLaw<Number> law = law_of(p, tree, tolerance);
  for (std::size_t k = 0; k < law.joins.size(); ++k) {
    const auto& fall = law.joins[k];
    const auto agrees_once_fixed = [&](const Agreement& node) -> Number {
      if (fall.fixed_value != value) return node.other_survives;
      return node.other_survives + node.member_survives;
    };
    const Agreement& x = nodes[tree.joins()[k].first];
    const Agreement& y = nodes[tree.joins()[k].second];
    const Number x_goes_on = fall.first_survives * agrees_once_fixed(y);
    const Number y_goes_on = fall.second_survives * agrees_once_fixed(x);
    nodes.push_back({x_goes_on * x.member_survives + y_goes_on * y.member_survives,
                     x_goes_on * x.other_survives + y_goes_on * y.other_survives});
  }
  const Number last_agrees = value ? law.last_chosen : Number(Number(1) - law.last_chosen);
  return nodes.back().other_survives + nodes.back().member_survives * last_agrees;
}

/// For each node, the probability that its survivor is chosen in the end.
template <class Number>
std::vector<Number> survivor_fates(const TreeLaw<Number>& law, const PairingTree& tree) {
  std::vector<Number> fates(tree.root() + 1, law.last_chosen);
  for (std::size_t k = law.joins.size(); k-- > 0;) {
    const auto& fall = law.joins[k];
    const Number fixed(fall.fixed_value ? 1 : 0);
    const Number& above = fates[tree.leaf_count() + k];
    fates[tree.joins()[k].first] = fall.first_survives * above + fall.second_survives * fixed;
    fates[tree.joins()[k].second] = fall.second_survives * above + fall.first_survives * fixed;
  }
  return fates;
}

/// Pr[X_i = X_j = 1] at [i * t + j], with the marginals on the diagonal, in O(t^2) operations.
template <class Number>
std::vector<Number> pairwise_probabilities(const std::vector<Number>& p, const PairingTree& tree,
                                           const Number& tolerance = Number(0)) {
  tree.require_leaf_count(p.size());
  const std::size_t t = p.size();
  if (t == 0) return {};
  const TreeLaw<Number> law = law_of(p, tree, tolerance);
  const std::vector<Number> fates = survivor_fates(law, tree);

  // An element's chances of being a subtree's survivor, and of having been fixed at 1 within it.
  struct Standing {
    std::size_t element;
    Number survives;
    Number won;
  };
  std::vector<Number> matrix(t * t, Number(0));
  std::vector<std::vector<Standing>> below(2 * t - 1);
  for (std::size_t i = 0; i < t; ++i) {
    below[i].push_back({i, Number(1), Number(0)});
    matrix[i * t + i] = fates[i];
  }
  for (std::size_t k = 0; k < law.joins.size(); ++k) {
    const auto& fall = law.joins[k];
    const PairingTree::Join join = tree.joins()[k];
    std::vector<Standing> left = std::move(below[join.first]);
    std::vector<Standing> right = std::move(below[join.second]);
    const Number both_survivors = fall.fixed_value ? fates[t + k] : Number(0);
    for (const Standing& x : left) {
      const Number with_winner = x.won + x.survives * fates[join.first];
      const Number with_survivor = x.won * fates[join.second] + x.survives * both_survivors;
      for (const Standing& y : right) {
        matrix[x.element * t + y.element] = with_winner * y.won + with_survivor * y.survives;
        matrix[y.element * t + x.element] = matrix[x.element * t + y.element];
      }
    }
    const auto pass_join = [&](std::vector<Standing>& side, const Number& on, const Number& out) {
      for (Standing& standing : side) {
        if (fall.fixed_value) standing.won += standing.survives * out;
        standing.survives *= on;
      }
    };
    pass_join(left, fall.first_survives, fall.second_survives);
    pass_join(right, fall.second_survives, fall.first_survives);
    left.insert(left.end(), right.begin(), right.end());
    below[t + k] = std::move(left);
  }
  return matrix;
}

}  // namespace depround::plain
