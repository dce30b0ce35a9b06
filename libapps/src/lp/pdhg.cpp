#include "lp/pdhg.hpp"

#include <algorithm>
#include <cmath>

namespace depround::lp {
namespace {

using Eigen::ArrayXd;

/// Preconditioning leaves the matrix with a norm of at most 1, so any step below 1 converges.
constexpr double step_size = 0.998;
constexpr int equilibration_passes = 3;

constexpr std::size_t restart_check_period = 10;
constexpr double sufficient_decay = 0.2;
constexpr double necessary_decay = 0.8;
constexpr double longest_epoch_share = 0.36;
constexpr Range primal_weights{1e-12, 1e12};

/// Folds the absolute entries of each row and of each column with `combine`.
template <class Combine>
std::pair<ArrayXd, ArrayXd> line_norms(const SparseMatrix& matrix, Combine combine) {
  ArrayXd rows = ArrayXd::Zero(matrix.rows());
  ArrayXd columns = ArrayXd::Zero(matrix.cols());
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    for (SparseMatrix::InnerIterator entry(matrix, i); entry; ++entry) {
      rows[i] = combine(rows[i], std::abs(entry.value()));
      columns[entry.index()] = combine(columns[entry.index()], std::abs(entry.value()));
    }
  }
  return {std::move(rows), std::move(columns)};
}

double length(const ArrayXd& vector) { return vector.matrix().norm(); }

}  // namespace

Pdhg::Pdhg(const Model& model, const Solution* start) : form_(model) {
  const Solution cold;
  const Solution& from = start != nullptr ? *start : cold;
  precondition();
  current_ = {form_.normal_values(from.values) / scale_.x,
              form_.normal_duals(from.duals) / scale_.y};
  next_ = anchor_ = scratch_ = current_;
  primal_weight_ =
      primal_weights.nearest(from.primal_weight > 0 ? from.primal_weight : initial_primal_weight());
}

// Ruiz's equilibration, then Pock and Chambolle's scaling, which bounds the norm.
void Pdhg::precondition() {
  scale_ = {ArrayXd::Ones(form_.matrix.cols()), ArrayXd::Ones(form_.matrix.rows())};
  for (int pass = 0; pass < equilibration_passes; ++pass) {
    const auto largest =
        line_norms(form_.matrix, [](double a, double b) { return std::max(a, b); });
    if (largest.first.isOnes() && largest.second.isOnes()) break;
    divide_by_roots(largest.first, largest.second);
  }
  const auto sums = line_norms(form_.matrix, std::plus<>());
  divide_by_roots(sums.first, sums.second);

  form_.costs *= scale_.x;
  form_.column_lower /= scale_.x;
  form_.column_upper /= scale_.x;
  form_.row_lower *= scale_.y;
  form_.row_upper *= scale_.y;
}

void Pdhg::divide_by_roots(const ArrayXd& row_norms, const ArrayXd& column_norms) {
  const auto factor = [](double norm) { return norm > 0 ? 1 / std::sqrt(norm) : 1; };
  const ArrayXd rows = row_norms.unaryExpr(factor);
  const ArrayXd columns = column_norms.unaryExpr(factor);
  for (Eigen::Index i = 0; i < form_.matrix.rows(); ++i) {
    for (SparseMatrix::InnerIterator entry(form_.matrix, i); entry; ++entry) {
      entry.valueRef() *= rows[i] * columns[entry.index()];
    }
  }
  scale_.x *= columns;
  scale_.y *= rows;
}

// The weight should be the distance that the duals must travel over that of the values.
double Pdhg::initial_primal_weight() const {
  const double dual_distance = length(form_.costs);
  const double primal_distance = length(form_.column_upper - form_.column_lower);
  return dual_distance > 0 && primal_distance > 0 ? dual_distance / primal_distance : 1;
}

void Pdhg::take_gradient_steps() {
  const double primal_step = step_size / primal_weight_;
  const double dual_step = step_size * primal_weight_;
  scratch_.x.matrix().noalias() = form_.matrix.transpose() * current_.y.matrix();
  next_.x = (current_.x - primal_step * (form_.costs - scratch_.x))
                .max(form_.column_lower)
                .min(form_.column_upper);
  scratch_.x = 2 * next_.x - current_.x;
  scratch_.y.matrix().noalias() = form_.matrix * scratch_.x.matrix();
  next_.y = (current_.y + dual_step * (form_.row_lower - scratch_.y)).max(0.0) +
            (current_.y + dual_step * (form_.row_upper - scratch_.y)).min(0.0);
}

void Pdhg::step() {
  take_gradient_steps();
  ++steps_;
  if (++steps_since_restart_ == 1) error_at_anchor_ = last_error_ = fixed_point_error();
  if (steps_since_restart_ % restart_check_period == 0 && restart_is_due()) {
    restart();
    return;
  }
  const double pull = 1.0 / static_cast<double>(steps_since_restart_ + 1);
  current_.x = (1 - pull) * (2 * next_.x - current_.x) + pull * anchor_.x;
  current_.y = (1 - pull) * (2 * next_.y - current_.y) + pull * anchor_.y;
}

// The length of the step in the norm in which PDHG does not expand distances.
double Pdhg::fixed_point_error() const {
  const Eigen::VectorXd dx = next_.x - current_.x;
  const Eigen::VectorXd dy = next_.y - current_.y;
  const double coupling = 2 * step_size * dy.dot(form_.matrix * dx);
  const double squares = primal_weight_ * dx.squaredNorm() + dy.squaredNorm() / primal_weight_;
  return std::sqrt(std::max(0.0, squares + coupling));
}

bool Pdhg::restart_is_due() {
  if (steps_since_restart_ >= longest_epoch_share * steps_) return true;
  const double error = fixed_point_error();
  const bool rising = error > std::exchange(last_error_, error);
  return error <= (rising ? necessary_decay : sufficient_decay) * error_at_anchor_;
}

void Pdhg::restart() {
  // A side that has all but stopped says little about the ratio, so one update is limited.
  constexpr double largest_change = 16;
  const double primal_distance = length(next_.x - anchor_.x);
  const double dual_distance = length(next_.y - anchor_.y);
  if (primal_distance > 0 || dual_distance > 0) {
    const double ratio = primal_distance > 0 ? dual_distance / primal_distance : infinity;
    const double change = std::clamp(ratio / primal_weight_, 1 / largest_change, largest_change);
    primal_weight_ = primal_weights.nearest(primal_weight_ * std::sqrt(change));
  }
  current_ = anchor_ = next_;
  steps_since_restart_ = 0;
}

std::vector<double> Pdhg::values() const { return form_.model_values(next_.x * scale_.x); }

std::vector<double> Pdhg::duals() const { return form_.model_duals(next_.y * scale_.y); }

double Pdhg::violation() const {
  double outside = 0;
  double size = 0;
  for (Eigen::Index i = 0; i < form_.matrix.rows(); ++i) {
    double activity = 0;
    double terms = 0;
    for (SparseMatrix::InnerIterator entry(form_.matrix, i); entry; ++entry) {
      const double term = entry.value() * next_.x[entry.index()];
      activity += term;
      terms += std::abs(term);
    }
    const double excess = activity - std::clamp(activity, form_.row_lower[i], form_.row_upper[i]);
    outside += excess * excess;
    size += terms * terms;
  }
  return outside > 0 ? std::sqrt(outside / (size + outside)) : 0;
}

}  // namespace depround::lp
