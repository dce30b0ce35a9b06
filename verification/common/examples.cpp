#include "common/examples.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/random.hpp"

namespace depround::verification {

std::optional<PairingTree> tree_of(Shape shape, std::size_t t) {
  if (shape == Shape::chain) return PairingTree::chain(t);
  if (shape == Shape::short_tree) return PairingTree::short_tree(t);
  if (shape == Shape::strata) return PairingTree::stratified(example_strata(t));
  if (shape == Shape::own_tree) return example_tree(t);
  return std::nullopt;
}

Strata example_strata(std::size_t t) {
  constexpr int period = 400;
  const int run = t > 130 ? 130 : 0;
  std::vector<std::vector<int>> levels(2);
  for (int i = 0; i < static_cast<int>(t); ++i) {
    const int kind = i % period < run ? 3 : i % 3;
    levels[0].push_back(i / (20 * period) * 2 + kind % 2);
    levels[1].push_back(i / period * 4 + kind);
  }
  return Strata::from_codes(levels);
}

PairingTree example_tree(std::size_t t) {
  std::mt19937_64 rng{t};
  std::vector<PairingTree::Join> joins;
  std::vector<std::size_t> open;
  for (std::size_t leaf = 0; leaf < t; ++leaf) {
    open.push_back(leaf);
    while (open.size() > 1 && (leaf + 1 == t || rng() % 2 == 0)) {
      PairingTree::Join join{open[open.size() - 2], open.back()};
      if (rng() % 2 == 0) std::swap(join.first, join.second);
      open.pop_back();
      open.back() = t + joins.size();
      joins.push_back(join);
    }
  }
  return {t, std::move(joins)};
}

Values example_costs(std::size_t t) {
  Values costs(t);
  for (std::size_t i = 0; i < t; ++i) costs[i] = static_cast<double>(i * 5 % 13);
  return costs;
}

std::vector<std::size_t> example_cuts(std::size_t t) {
  constexpr std::array<std::size_t, 9> lengths{1, 0, 2, 62, 64, 5, 1025, 0, 20011};
  std::vector<std::size_t> cuts;
  for (std::size_t left = t; left > 0; left -= cuts.back()) {
    cuts.push_back(std::min(left, lengths[cuts.size() % lengths.size()]));
  }
  cuts.push_back(0);
  return cuts;
}

Values dense_vector(std::size_t t) {
  std::mt19937_64 rng{t};
  Values p(t);
  for (std::size_t i = 0; i < t; ++i) {
    p[i] = i % 23 == 22 ? static_cast<double>(i / 23 % 3) / 2 : uniform(rng);
  }
  return p;
}

Values sparse_vector(std::size_t t) {
  Values p = dense_vector(t);
  for (std::size_t i = 0; i < t; ++i) p[i] *= i % 29 == 7 ? 1 : 0.01;
  return p;
}

std::int64_t nearest_units(double p) { return std::llrint(p * 0x1p52); }

AllowedCount AllowedCount::of(std::span<const double> p, double tolerance) {
  __uint128_t units = 0;
  for (const double probability : p) units += nearest_units(probability);
  const auto whole = static_cast<std::uint64_t>(units / units_in_one);
  const double fraction = static_cast<double>(units % units_in_one) / units_in_one;
  if (fraction <= tolerance) return {whole, whole, fraction};
  return {1 - fraction <= tolerance ? whole + 1 : whole, whole + 1, fraction};
}

}  // namespace depround::verification
