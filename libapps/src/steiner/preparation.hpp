#pragma once

#include <optional>

#include "depround/problems/steiner.hpp"
#include "depround/problems/steiner_result.hpp"
#include "steiner/problem.hpp"

namespace depround::steiner {

/// Turns the user's costs into whole numbers. Decimals of up to nine places are kept exactly where
/// their sum fits; other costs are rounded down, so that lower bounds stay valid.
class CostScale {
 public:
  explicit CostScale(std::span<const double> costs);

  [[nodiscard]] Cost to_cost(double value) const;
  [[nodiscard]] double to_value(Cost cost) const;

 private:
  double decimal_factor_ = 1;
  bool decimal_ = false;
  int binary_exponent_ = 0;
};

/// An instance in the form that the algorithms take, and the way back.
class Preparation {
 public:
  /// Throws Infeasible, naming the groups that the best component misses. `data` must have a group
  /// or a root, and outlive this object.
  Preparation(const SteinerData& data, std::optional<Index> root);

  /// Reduced and its own source. Its costs are positive, and each component meets every group.
  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const CostScale& scale() const { return scale_; }

  /// The user's vertices, edges, objective and bound for a tree and a bound of problem().
  [[nodiscard]] SteinerResult result(const Tree& tree, Cost bound) const;

 private:
  const SteinerData& data_;
  Problem whole_;
  CostScale scale_{{}};
  std::optional<Problem> reduced_;  ///< With whole_ as its source.
  std::optional<Problem> problem_;
};

}  // namespace depround::steiner
