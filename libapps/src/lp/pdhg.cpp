#include "lp/pdhg.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "depround/problems/errors.hpp"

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

/// Reflects `current` in `next`, and pulls the result towards `anchor`.
double halpern(double current, double next, double anchor, double pull) {
  return (1 - pull) * (2 * next - current) + pull * anchor;
}

double length(const ArrayXd& vector) { return vector.matrix().norm(); }

}  // namespace

Pdhg::Pdhg(const Model& model, const Options& options) : form_(model) {
  const Solution cold;
  const Solution& from = options.start != nullptr ? *options.start : cold;
  precondition(options.budget_rows);
  next_.x = form_.normal_values(from.values) / column_scale_;
  next_.y = form_.normal_duals(from.duals) / row_scale_;
  current_prices_ = anchor_prices_ = form_.matrix.transpose() * next_.y.matrix();
  exchange_ = current_prices_.transpose().replicate<2, 1>();
  current_ = anchor_ = next_;
  primal_weight_ =
      primal_weights.nearest(from.primal_weight > 0 ? from.primal_weight : initial_primal_weight());
}

// Ruiz's equilibration, then Pock and Chambolle's scaling, which bounds the norm.
void Pdhg::precondition(std::span<const Index> budget_rows) {
  column_scale_.setOnes(form_.matrix.cols());
  row_scale_.setOnes(form_.matrix.rows());
  for (int pass = 0; pass < equilibration_passes; ++pass) {
    const auto largest =
        line_norms(form_.matrix, [](double a, double b) { return std::max(a, b); });
    if (largest.first.isOnes() && largest.second.isOnes()) break;
    divide_by_roots(largest.first, largest.second);
  }
  if (!budget_rows.empty()) emphasise(budget_rows);
  const auto sums = line_norms(form_.matrix, std::plus<>());
  divide_by_roots(sums.first, sums.second);

  form_.costs *= column_scale_;
  form_.column_lower /= column_scale_;
  form_.column_upper /= column_scale_;
  form_.row_lower *= row_scale_;
  form_.row_upper *= row_scale_;
}

// Scales each row up until it weighs about as much in its columns as all other rows together.
void Pdhg::emphasise(std::span<const Index> rows) {
  const ArrayXd column_sums = line_norms(form_.matrix, std::plus<>()).second;
  for (const Index i : rows) {
    if (i >= form_.matrix.rows()) throw InvalidOption("a budget row is not in the linear program");
    double overlap = 0;
    double squares = 0;
    for (SparseMatrix::InnerIterator entry(form_.matrix, i); entry; ++entry) {
      overlap += std::abs(entry.value()) * column_sums[entry.index()];
      squares += entry.value() * entry.value();
    }
    if (overlap <= squares) continue;
    form_.matrix.row(i) *= overlap / squares;
    row_scale_[i] *= overlap / squares;
  }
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
  column_scale_ *= columns;
  row_scale_ *= rows;
}

// The weight should be the distance that the duals must travel over that of the values.
double Pdhg::initial_primal_weight() const {
  const double dual_distance = length(form_.costs);
  const auto finite = [](const ArrayXd& limits) {
    return length(limits.isInf().select(0, limits));
  };
  const double limits = std::hypot(finite(form_.row_lower), finite(form_.row_upper));
  const double boxes = length(form_.column_upper - form_.column_lower);
  const double primal_distance = limits > 0 ? std::min(limits, boxes) : boxes;
  return dual_distance > 0 && primal_distance > 0 ? dual_distance / primal_distance : 1;
}

// Memory traffic sets the pace, so each half of a step is one loop, which also does the averaging
// that the step before left undone.
void Pdhg::step_columns(double pull) {
  const double primal_step = step_size / primal_weight_;
  for (Eigen::Index j = 0; j < form_.matrix.cols(); ++j) {
    const double x = halpern(current_.x[j], next_.x[j], anchor_.x[j], pull);
    const double price = halpern(current_prices_[j], exchange_(1, j), anchor_prices_[j], pull);
    const double moved = x - primal_step * (form_.costs[j] - price);
    const double next = std::min(std::max(moved, form_.column_lower[j]), form_.column_upper[j]);
    current_.x[j] = x;
    current_prices_[j] = price;
    next_.x[j] = next;
    exchange_(0, j) = 2 * next - x;
    exchange_(1, j) = 0;
  }
}

void Pdhg::step_rows(double pull) {
  const double dual_step = step_size * primal_weight_;
  const int* starts = form_.matrix.outerIndexPtr();
  const int* columns = form_.matrix.innerIndexPtr();
  const double* entries = form_.matrix.valuePtr();
  for (Eigen::Index i = 0; i < form_.matrix.rows(); ++i) {
    double activity = 0;
    for (int e = starts[i]; e < starts[i + 1]; ++e) {
      activity += entries[e] * exchange_(0, columns[e]);
    }
    const double y = halpern(current_.y[i], next_.y[i], anchor_.y[i], pull);
    // The dual moves against the row's excess, and is 0 if the row has slack even then.
    const double shifted = activity - y / dual_step;
    const double allowed = std::min(std::max(shifted, form_.row_lower[i]), form_.row_upper[i]);
    const double next = dual_step * (allowed - shifted);
    current_.y[i] = y;
    next_.y[i] = next;
    for (int e = starts[i]; e < starts[i + 1]; ++e) exchange_(1, columns[e]) += entries[e] * next;
  }
}

void Pdhg::step() {
  const double pull = 1.0 / static_cast<double>(steps_since_restart_ + 1);
  step_columns(pull);
  step_rows(pull);
  ++steps_;
  if (++steps_since_restart_ == 1) error_at_anchor_ = last_error_ = fixed_point_error();
  if (steps_since_restart_ % restart_check_period == 0 && restart_is_due()) restart();
}

// The length of the step in the norm in which PDHG does not expand distances.
double Pdhg::fixed_point_error() const {
  const auto dx = next_.x - current_.x;
  const auto dy = next_.y - current_.y;
  const double coupling = 2 * step_size * (dx * (next_prices() - current_prices_)).sum();
  const double squares = primal_weight_ * dx.square().sum() + dy.square().sum() / primal_weight_;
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
  anchor_ = next_;
  anchor_prices_ = next_prices();
  steps_since_restart_ = 0;
}

std::vector<double> Pdhg::values() const { return form_.model_values(next_.x * column_scale_); }

std::vector<double> Pdhg::duals() const { return form_.model_duals(next_.y * row_scale_); }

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
