#include "common/wrong_samplers.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/random.hpp"
#include "depround/sampler/plain.hpp"

namespace depround::verification {
namespace {

/// Each sampler is written once, for exact rationals and for doubles.
template <class Number, class Coin>
class Mistakes {
 public:
  using Numbers = std::vector<Number>;

  Mistakes(const Numbers& p, const PairingTree& tree, Coin& coin)
      : p_(p), tree_(tree), coin_(coin) {}

  std::vector<bool> independent() {
    std::vector<bool> chosen;
    for (const Number& probability : p_) chosen.push_back(flip(probability, 1));
    return chosen;
  }

  /// Independent rounding, conditioned on the count.
  std::vector<bool> conditioned() {
    const std::size_t t = p_.size();
    std::size_t left = rounded_sum();
    // rest[i][k] is the probability that k of the elements from i on are chosen.
    std::vector<Numbers> rest(t + 1, Numbers(left + 1));
    rest[t][0] = 1;
    for (std::size_t i = t; i-- > 0;) {
      for (std::size_t k = 0; k <= left; ++k) {
        rest[i][k] = (1 - p_[i]) * rest[i + 1][k] + (k > 0 ? p_[i] * rest[i + 1][k - 1] : 0);
      }
    }
    std::vector<bool> chosen(t);
    for (std::size_t i = 0; i < t && left > 0; ++i) {
      chosen[i] = flip(p_[i] * rest[i + 1][left - 1], rest[i][left]);
      if (chosen[i]) --left;
    }
    return chosen;
  }

  /// Lays the probabilities end to end, and chooses those under U, U + 1, ...
  std::vector<bool> systematic() {
    Number low = 0;  // U is so far known to lie in [low, high).
    Number high = 1;
    const auto u_is_below = [&](const Number& cut) {
      if (cut <= low || high <= cut) return high <= cut;
      const bool below = flip(cut - low, high - low);
      (below ? high : low) = cut;
      return below;
    };
    std::vector<bool> chosen;
    Number end = 0;  // Of the elements so far, less the number chosen.
    for (const Number& probability : p_) {
      end += probability;
      chosen.push_back(u_is_below(end));
      if (chosen.back()) end = end - 1;
    }
    return chosen;
  }

  /// Draws one element at a time, in proportion to p, without replacement.
  std::vector<bool> successive() {
    std::vector<bool> chosen(p_.size());
    for (std::size_t left = rounded_sum(); left > 0; --left) {
      std::size_t picked = 0;
      Number seen = 0;
      for (std::size_t i = 0; i < p_.size(); ++i) {
        if (chosen[i]) continue;
        seen += p_[i];
        if (flip(p_[i], seen)) picked = i;
      }
      chosen[picked] = true;
    }
    return chosen;
  }

  /// `simplify` with its two probabilities swapped.
  std::vector<bool> swapped() {
    return plain::round_on_tree(p_, tree_, [&](std::size_t id, const Number& n, const Number& d) {
      return flip(is_join(id) ? d - n : n, d);
    });
  }

  /// `simplify` with one probability 1% too small, in Case III only.
  std::vector<bool> biased() {
    Numbers carried = p_;
    for (const PairingTree::Join& join : tree_.joins()) {
      carried.push_back(plain::step_of(carried[join.first], carried[join.second]).carried);
    }
    return plain::round_on_tree(p_, tree_, [&](std::size_t id, const Number& n, const Number& d) {
      const bool third_case =
          is_join(id) && 1 < carried[tree_.joins()[id].first] + carried[tree_.joins()[id].second];
      return third_case ? flip(n * 99, d * 100) : flip(n, d);
    });
  }

 private:
  bool flip(const Number& numerator, const Number& denominator) {
    return plain::flip(coin_, 0, numerator, denominator);
  }
  [[nodiscard]] bool is_join(std::size_t id) const { return id < tree_.joins().size(); }

  std::size_t rounded_sum() {
    Number rest = 0;
    for (const Number& probability : p_) rest += probability;
    std::size_t whole = 0;
    for (; 1 <= rest; rest = rest - 1) ++whole;
    return whole + (flip(rest, 1) ? 1 : 0);
  }

  const Numbers& p_;
  const PairingTree& tree_;
  Coin& coin_;
};

struct GeneratorCoin {
  std::mt19937_64& rng;
  bool operator()(std::size_t /*id*/, double numerator, double denominator) {
    return uniform(rng) * denominator < numerator;
  }
};

/// `Pick` is a lambda that calls one member of Mistakes.
template <class Pick>
WrongSampler make_wrong(const char* name, const char* breaks, bool slight, Pick /*pick*/) {
  return {name, breaks, slight,
          [](const Rationals& p, const PairingTree& tree, ExactCoin& coin) {
            return Pick{}(Mistakes(p, tree, coin));
          },
          [](const std::vector<double>& p, const PairingTree& tree, std::mt19937_64& rng) {
            GeneratorCoin coin{rng};
            return Pick{}(Mistakes(p, tree, coin));
          }};
}

}  // namespace

const std::vector<WrongSampler>& wrong_samplers() {
  static const std::vector<WrongSampler> samplers{
      make_wrong("independent", "(A2)", false, [](auto m) { return m.independent(); }),
      make_wrong("conditioned", "(A1)", false, [](auto m) { return m.conditioned(); }),
      make_wrong("systematic", "(A3)", false, [](auto m) { return m.systematic(); }),
      make_wrong("successive", "(A1)", false, [](auto m) { return m.successive(); }),
      make_wrong("swapped", "(A1)", false, [](auto m) { return m.swapped(); }),
      make_wrong("biased", "(A1)", true, [](auto m) { return m.biased(); })};
  return samplers;
}

const WrongSampler& wrong_sampler(const std::string& name) {
  for (const WrongSampler& sampler : wrong_samplers()) {
    if (sampler.name == name) return sampler;
  }
  throw std::invalid_argument("there is no wrong sampler called " + name);
}

}  // namespace depround::verification
