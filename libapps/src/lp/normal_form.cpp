#include "lp/normal_form.hpp"

#include <algorithm>
#include <boost/iterator/transform_iterator.hpp>
#include <cmath>
#include <limits>

namespace depround::lp {
namespace {

constexpr int no_exponent = std::numeric_limits<int>::min();
constexpr int largest_box_exponent = 20;
constexpr double negligible_entry = 1e-15;
/// Beyond what any row of a normal form can add up to.
constexpr double unreachable = 1e20;

double finite_or_zero(double value) { return std::isfinite(value) ? value : 0; }

double normal_upper_limit(double limit, int exponent) {
  const double scaled = std::ldexp(limit, -exponent);
  return scaled > unreachable ? infinity : std::max(scaled, -unreachable);
}

}  // namespace

NormalForm::NormalForm(const Model& model) : model_(model) {
  normalise_columns();
  normalise_rows();
  assemble_matrix();
}

bool NormalForm::counts(Index column, double coefficient) const {
  return coefficient != 0 && model_.boxes()[column].magnitude() > 0;
}

void NormalForm::normalise_columns() {
  const std::size_t count = model_.column_count();
  column_exponents_.resize(count);
  column_lower.resize(count);
  column_upper.resize(count);
  int largest_cost = no_exponent;
  for (Index j = 0; j < count; ++j) {
    const Range box = model_.boxes()[j];
    const int size = box.magnitude() > 0 ? std::ilogb(box.magnitude()) : 0;
    const int exponent = column_exponents_[j] = size - std::clamp(size, 0, largest_box_exponent);
    column_lower[j] = std::ldexp(box.lower, -exponent);
    column_upper[j] = std::ldexp(box.upper, -exponent);
    if (const double cost = model_.costs()[j]; counts(j, cost)) {
      largest_cost = std::max(largest_cost, std::ilogb(cost) + exponent);
    }
  }
  cost_exponent_ = largest_cost == no_exponent ? 0 : largest_cost;
  costs.resize(count);
  for (Index j = 0; j < count; ++j) {
    const double cost = model_.sign() * model_.costs()[j];
    costs[j] = counts(j, cost) ? std::ldexp(cost, column_exponents_[j] - cost_exponent_) : 0;
  }
}

void NormalForm::normalise_rows() {
  const std::size_t count = model_.row_count();
  row_exponents_.assign(count, no_exponent);
  for (const Entry& entry : model_.entries()) {
    if (!counts(entry.column, entry.coefficient)) continue;
    int& exponent = row_exponents_[entry.row];
    exponent = std::max(exponent, std::ilogb(entry.coefficient) + column_exponents_[entry.column]);
  }
  row_lower.resize(count);
  row_upper.resize(count);
  for (Index i = 0; i < count; ++i) {
    if (row_exponents_[i] == no_exponent) row_exponents_[i] = 0;
    row_lower[i] = -normal_upper_limit(-model_.ranges()[i].lower, row_exponents_[i]);
    row_upper[i] = normal_upper_limit(model_.ranges()[i].upper, row_exponents_[i]);
  }
}

void NormalForm::assemble_matrix() {
  const auto scale = [this](const Entry& entry) {
    const int exponent = column_exponents_[entry.column] - row_exponents_[entry.row];
    const double coefficient = counts(entry.column, entry.coefficient) ? entry.coefficient : 0;
    return Eigen::Triplet<double>(entry.row, entry.column, std::ldexp(coefficient, exponent));
  };
  const auto entries = model_.entries();
  matrix.resize(model_.row_count(), model_.column_count());
  matrix.setFromTriplets(boost::make_transform_iterator(entries.data(), scale),
                         boost::make_transform_iterator(entries.data() + entries.size(), scale));
  matrix.prune(1.0, negligible_entry);
}

std::vector<double> NormalForm::model_values(const Eigen::ArrayXd& values) const {
  std::vector<double> result(model_.column_count());
  for (Index j = 0; j < result.size(); ++j) {
    const double value = std::ldexp(finite_or_zero(values[j]), column_exponents_[j]);
    result[j] = model_.boxes()[j].nearest(value);
  }
  return result;
}

std::vector<double> NormalForm::model_duals(const Eigen::ArrayXd& duals) const {
  std::vector<double> result(model_.row_count());
  for (Index i = 0; i < result.size(); ++i) {
    const double dual = model_.sign() * duals[i];
    result[i] = finite_or_zero(std::ldexp(dual, cost_exponent_ - row_exponents_[i]));
  }
  return result;
}

Eigen::ArrayXd NormalForm::normal_values(std::span<const double> values) const {
  Eigen::ArrayXd result(model_.column_count());
  for (Index j = 0; j < model_.column_count(); ++j) {
    const double value = j < values.size() ? finite_or_zero(values[j]) : 0;
    result[j] = std::ldexp(model_.boxes()[j].nearest(value), -column_exponents_[j]);
  }
  return result;
}

Eigen::ArrayXd NormalForm::normal_duals(std::span<const double> duals) const {
  Eigen::ArrayXd result(model_.row_count());
  for (Index i = 0; i < model_.row_count(); ++i) {
    const double dual = i < duals.size() ? model_.sign() * duals[i] : 0;
    result[i] = finite_or_zero(std::ldexp(dual, row_exponents_[i] - cost_exponent_));
  }
  return result;
}

}  // namespace depround::lp
