#pragma once

#include <boost/rational.hpp>
#include <cmath>
#include <cstdint>
#include <map>

#include "coverage/rounding.hpp"
#include "depround/sampler/plain.hpp"
#include "support/enumerate_coins.hpp"
#include "unit/coverage/instances.hpp"

namespace depround::coverage::testing {

using Ratio = boost::rational<std::int64_t>;
using Law = std::map<Selection, Ratio>;

/// `value` must be a multiple of 1/1024.
inline Ratio exactly(double value) {
  const double scaled = 1024 * value;
  BOOST_REQUIRE_EQUAL(scaled, std::floor(scaled));
  return {static_cast<std::int64_t>(scaled), 1024};
}

/// The plain sampler in rational numbers, on coins that go through all their outcomes.
class ExactSampler final : public Sampler {
 public:
  explicit ExactSampler(verification::EnumeratingCoin<Ratio>& coin) : coin_(coin) {}

  std::vector<std::size_t> d_prime(std::span<const double> p, const PairingTree& tree) override {
    return positions(plain::round_on_tree(ratios(p), tree, coin_));
  }
  std::vector<std::size_t> g(std::span<const double> a, std::span<const double> p,
                             double psi) override {
    return positions(plain::round_with_costs(ratios(a), ratios(p), exactly(psi), coin_));
  }

 private:
  static std::vector<Ratio> ratios(std::span<const double> values) {
    std::vector<Ratio> exact;
    for (const double value : values) exact.push_back(exactly(value));
    return exact;
  }
  static std::vector<std::size_t> positions(const std::vector<bool>& chosen) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (chosen[i]) found.push_back(i);
    }
    return found;
  }

  verification::EnumeratingCoin<Ratio>& coin_;
};

/// Every selection that `round` can return, with its exact probability.
inline Law law_of(const std::function<Selection(Sampler&)>& round) {
  return verification::law_by_enumeration<Ratio>([&](verification::EnumeratingCoin<Ratio>& coin) {
    ExactSampler sampler(coin);
    return round(sampler);
  });
}

inline bool holds(const Model& model, Set set, Element element) {
  return std::count(model.members[set].begin(), model.members[set].end(), element) > 0;
}

inline Ratio chance_covered(const Model& model, const Law& law, Element element) {
  Ratio chance = 0;
  for (const auto& [selection, probability] : law) {
    const auto covers = [&](Set set) { return holds(model, set, element); };
    if (std::any_of(selection.begin(), selection.end(), covers)) chance += probability;
  }
  return chance;
}

/// alpha_s x_i, where s counts only this element's sets, which makes (9) stricter.
inline Ratio promised_chance(const Model& model, const Fractions& z, Element element) {
  Ratio x = 0;
  std::int64_t s = 0;
  for (const Set set : model.sets()) {
    if (!holds(model, set, element)) continue;
    x += exactly(z[set]);
    ++s;
  }
  Ratio missed = 1;
  for (std::int64_t i = 0; i < s; ++i) missed *= Ratio(s - 1, s);
  return (1 - missed) * std::min(x, Ratio(1));
}

}  // namespace depround::coverage::testing
