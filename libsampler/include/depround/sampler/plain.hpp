#pragma once

// The paper's sampler as it is written, for any ordered field `Number` (exact rationals, say) and
// any source of coins. The tuned paths are verified against it. It trusts that 0 <= p <= 1.
//
// `coin(id, numerator, denominator)` returns true with probability numerator / denominator. It is
// called only when that is strictly between 0 and 1, and at most once for each id.

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "depround/sampler/pairing_tree.hpp"

namespace depround::plain {

/// What is not random in simplify(X, Y, alpha, beta): one variable is fixed at `fixed_value`, and
/// the other survives with probability `carried`. Only which of them survives is left to a coin.
template <class Number>
struct Step {
  bool fixed_value;
  Number carried;
  Number numerator;  ///< Y survives with probability numerator / denominator, and never if 0 / 0.
  Number denominator;
};

/// The cases of section 2.2. Case II is Case III with nothing left to carry.
template <class Number>
Step<Number> step_of(const Number& alpha, const Number& beta) {
  const Number one(1);
  const Number sum = alpha + beta;
  if (sum < one) return {false, sum, beta, sum};
  return {true, sum - one, one - beta, one + one - sum};
}

/// Calls `coin` unless the outcome is certain.
template <class Number, class Coin>
bool flip(Coin& coin, std::size_t id, const Number& numerator, const Number& denominator) {
  if (numerator == Number(0)) return false;
  return numerator == denominator || coin(id, numerator, denominator);
}

template <class Number>
struct Simplified {
  bool second_survives;  ///< Y survives and X is fixed, or else the other way round.
  bool fixed_value;
  Number carried;  ///< The survivor's new probability of being 1.
};

/// simplify(X, Y, alpha, beta): keeps both expectations (B1) and fixes one variable (B2).
template <class Number, class Coin>
Simplified<Number> simplify(const Number& alpha, const Number& beta, Coin&& coin,
                            std::size_t id = 0) {
  const Step<Number> step = step_of(alpha, beta);
  return {flip(coin, id, step.numerator, step.denominator), step.fixed_value, step.carried};
}

/// The probability that the root's survivor is chosen: the fraction that it carries, as D' has it,
/// unless that is within `tolerance` of 0 or 1.
template <class Number>
Number final_probability(const Number& carried, const Number& tolerance) {
  if (carried <= tolerance) return Number(0);
  if (Number(1) - carried <= tolerance) return Number(1);
  return carried;
}

/// D(L, T) if `p` sums to an integer, and otherwise D' (section 3.2), whose extra element is paired
/// last. Join k flips coin k, and D' flips coin t - 1.
template <class Number, class Coin>
std::vector<bool> round_on_tree(const std::vector<Number>& p, const PairingTree& tree, Coin&& coin,
                                const Number& tolerance = Number(0)) {
  tree.require_leaf_count(p.size());
  if (p.empty()) return {};
  struct Label {
    std::size_t element;
    Number probability;
  };
  std::vector<Label> sent_up;
  sent_up.reserve(2 * p.size());
  for (std::size_t i = 0; i < p.size(); ++i) sent_up.push_back({i, p[i]});

  std::vector<bool> chosen(p.size());
  std::size_t id = 0;
  for (const PairingTree::Join& join : tree.joins()) {
    const Label& x = sent_up[join.first];
    const Label& y = sent_up[join.second];
    const Simplified<Number> result = simplify(x.probability, y.probability, coin, id++);
    chosen[(result.second_survives ? x : y).element] = result.fixed_value;
    sent_up.push_back({(result.second_survives ? y : x).element, result.carried});
  }
  const Label& last = sent_up.back();
  chosen[last.element] = flip(coin, id, final_probability(last.probability, tolerance), Number(1));
  return chosen;
}

/// Lemma 3.1's g(a, P, psi): runs D' on each class of costs within a factor 1 + psi. A class starts
/// at the dearest element left, not at a power of 1 + psi; the lemma's proof holds unchanged.
template <class Number, class Coin>
std::vector<bool> round_with_costs(const std::vector<Number>& a, const std::vector<Number>& p,
                                   const Number& psi, Coin&& coin) {
  std::vector<std::size_t> dearest_first(a.size());
  std::iota(dearest_first.begin(), dearest_first.end(), std::size_t{0});
  std::stable_sort(dearest_first.begin(), dearest_first.end(),
                   [&](std::size_t i, std::size_t j) { return a[j] < a[i]; });

  std::vector<bool> chosen(a.size());
  for (std::size_t begin = 0, end = 0; begin < a.size(); begin = end) {
    const Number& top = a[dearest_first[begin]];
    std::vector<Number> class_p;
    for (; end < a.size(); ++end) {
      const Number& cost = a[dearest_first[end]];
      if (cost < top && cost * (Number(1) + psi) <= top) break;
      class_p.push_back(p.at(dearest_first[end]));
    }
    const std::vector<bool> in_class =
        round_on_tree(class_p, PairingTree::chain(class_p.size()),
                      [&](std::size_t id, const Number& numerator, const Number& denominator) {
                        return coin(begin + id, numerator, denominator);
                      });
    for (std::size_t k = begin; k < end; ++k) chosen[dearest_first[k]] = in_class[k - begin];
  }
  return chosen;
}

}  // namespace depround::plain
