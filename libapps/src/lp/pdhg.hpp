#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lp/normal_form.hpp"
#include "lp/solve.hpp"

namespace depround::lp {

/// The primal-dual hybrid gradient iteration, with diagonal preconditioning, reflected Halpern
/// steps, adaptive restarts and an adaptive primal weight. It does not decide when to stop.
class Pdhg {
 public:
  /// Keeps a reference to `model`.
  Pdhg(const Model& model, const Options& options);

  /// One pass over the columns and one over the matrix; now and then a restart.
  void step();

  /// The latest point, in the model's units.
  [[nodiscard]] std::vector<double> values() const;
  [[nodiscard]] std::vector<double> duals() const;
  /// How far that point's rows lie outside their ranges, relative to the size of their terms.
  [[nodiscard]] double violation() const;
  [[nodiscard]] double primal_weight() const { return primal_weight_; }

 private:
  struct Point {
    Eigen::ArrayXd x, y;
  };

  [[nodiscard]] auto next_prices() const { return exchange_.row(1).transpose(); }

  void precondition(std::span<const Index> budget_rows);
  void emphasise(std::span<const Index> rows);
  void divide_by_roots(const Eigen::ArrayXd& row_norms, const Eigen::ArrayXd& column_norms);
  [[nodiscard]] double initial_primal_weight() const;
  void step_columns(double pull);
  void step_rows(double pull);
  [[nodiscard]] double fixed_point_error() const;
  [[nodiscard]] bool restart_is_due();
  void restart();

  NormalForm form_;  ///< Preconditioned in place.
  // Factors that turn a preconditioned point into one of the normal form.
  Eigen::ArrayXd column_scale_, row_scale_;
  Point current_;
  Point next_;    ///< The plain PDHG step from current_. Unlike current_, it respects the boxes.
  Point anchor_;  ///< Where the last restart was.
  // A'y at the current point and the anchor. It is linear in y, so it is averaged along with it.
  Eigen::ArrayXd current_prices_, anchor_prices_;
  /// For each column, the value that the rows read and the next point's A'y, which they add to.
  /// Side by side, an entry of the matrix costs one cache miss and not two.
  Eigen::Array2Xd exchange_;
  double primal_weight_ = 1;
  double error_at_anchor_ = 0;
  double last_error_ = 0;
  std::size_t steps_ = 0;
  std::size_t steps_since_restart_ = 0;
};

}  // namespace depround::lp
