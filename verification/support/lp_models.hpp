#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <span>
#include <vector>

#include "lp/model.hpp"

namespace depround::testing {

/// The relaxation of maximum coverage with unit costs and weights: each element lies in 4 random
/// sets, and the budget is a fifth of the sets. The sets' columns come first.
class CoverageRelaxation {
 public:
  CoverageRelaxation(Index elements, Index sets, std::uint64_t seed)
      : sets_(sets), budget_(sets / 5.0), holders_(sets_per_element * elements) {
    std::mt19937_64 rng(seed);
    for (Index& set : holders_) set = rng() % sets;
    model.reserve(elements + 1, sets + elements, holders_.size() + sets + elements);
    const Index budget_row = model.add_row(lp::at_most(budget_));
    for (Index set = 0; set < sets; ++set) {
      model.add_entry(budget_row, model.add_column(0, lp::unit_box), 1);
    }
    for (Index element = 0; element < elements; ++element) {
      const Index row = model.add_row(lp::at_most(0));
      model.add_entry(row, model.add_column(1, lp::unit_box), 1);
      for (const Index set : holders_of(element)) model.add_entry(row, set, -1);
    }
  }

  /// What the sets' values cover once they are scaled down to the budget.
  [[nodiscard]] double feasible_objective(std::span<const double> values) const {
    const double spent = std::accumulate(values.begin(), values.begin() + sets_, 0.0);
    const double shrink = budget_ / std::max(budget_, spent);
    double covered = 0;
    for (Index element = 0; element < holders_.size() / sets_per_element; ++element) {
      double share = 0;
      for (const Index set : holders_of(element)) share += shrink * values[set];
      covered += std::min(share, 1.0);
    }
    return covered;
  }

  lp::Model model{lp::Sense::maximise};

 private:
  static constexpr std::size_t sets_per_element = 4;

  [[nodiscard]] std::span<const Index> holders_of(Index element) const {
    return std::span(holders_).subspan(sets_per_element * element, sets_per_element);
  }

  Index sets_;
  double budget_;
  std::vector<Index> holders_;
};

}  // namespace depround::testing
