#pragma once

#include <Eigen/SparseCore>
#include <span>
#include <vector>

#include "lp/model.hpp"

namespace depround::lp {

using SparseMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// A model as both engines take it: a minimisation without duplicate or negligible entries, scaled
/// by powers of two so that the largest cost and each row's largest entry are near 1, and no box is
/// tiny or huge. The engines' absolute tolerances then mean the same in any units.
class NormalForm {
 public:
  /// Keeps a reference to `model`.
  explicit NormalForm(const Model& model);

  SparseMatrix matrix;
  Eigen::ArrayXd costs;
  Eigen::ArrayXd column_lower, column_upper;
  Eigen::ArrayXd row_lower, row_upper;

  /// From this form's units to the model's. The results are finite, and values lie in their boxes.
  [[nodiscard]] std::vector<double> model_values(const Eigen::ArrayXd& values) const;
  [[nodiscard]] std::vector<double> model_duals(const Eigen::ArrayXd& duals) const;

  /// From the model's units to this form's. Numbers that are missing or not finite count as 0.
  [[nodiscard]] Eigen::ArrayXd normal_values(std::span<const double> values) const;
  [[nodiscard]] Eigen::ArrayXd normal_duals(std::span<const double> duals) const;

 private:
  void normalise_columns();
  void normalise_rows();
  void assemble_matrix();
  /// Whether a cost or entry of `column` can have any effect.
  [[nodiscard]] bool counts(Index column, double coefficient) const;

  const Model& model_;
  // One unit here is 2^exponent of the model's.
  std::vector<int> column_exponents_;
  std::vector<int> row_exponents_;
  int cost_exponent_ = 0;
};

}  // namespace depround::lp
