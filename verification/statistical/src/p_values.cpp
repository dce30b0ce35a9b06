#include "statistical/src/p_values.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace depround::verification {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// The expected count, or the variance of a sum, from which its law is taken to be normal.
constexpr double enough_expected = 25;

/// Splits `sum` into uncorrelated parts, and adds up their squares over their variances, for those
/// whose variance is at least `least`.
Statistic standardised_square(const Values& sum, const Values& covariance, double least) {
  const auto size = static_cast<Eigen::Index>(sum.size());
  Eigen::MatrixXd matrix = Eigen::Map<const Eigen::MatrixXd>(covariance.data(), size, size);
  // A fixed count makes the matrix singular.
  for (Eigen::Index i = 0; i < size; ++i) matrix(i, i) += 1e-9 * (1e-3 + matrix(i, i));
  const Eigen::LDLT<Eigen::MatrixXd> factors(matrix);
  Eigen::VectorXd parts = Eigen::Map<const Eigen::VectorXd>(sum.data(), size);
  parts = factors.transpositionsP() * parts;
  factors.matrixL().solveInPlace(parts);
  Statistic result;
  for (Eigen::Index i = 0; i < size; ++i) {
    if (factors.vectorD()[i] < least) continue;
    result.value += parts[i] * parts[i] / factors.vectorD()[i];
    ++result.degrees;
  }
  return result;
}

/// Pr[F >= value d2 / d1] for an F law with d1 and d2 degrees of freedom.
double ratio_tail(double value, double d1, double d2) {
  return boost::math::ibeta(d2 / 2, d1 / 2, 1 / (1 + value), InDoubles{});
}

}  // namespace

double binomial_tail(std::uint64_t hits, std::uint64_t trials, double probability, bool upper) {
  if (hits == (upper ? 0 : trials)) return 1;
  const auto k = static_cast<double>(hits);
  const auto n = static_cast<double>(trials);
  return upper ? boost::math::ibeta(k, n - k + 1, probability, InDoubles{})
               : boost::math::ibetac(k + 1, n - k, probability, InDoubles{});
}

double normal_quantile_above(double probability) {
  return -quantile(boost::math::normal_distribution<double, InDoubles>(), probability);
}

Statistic chi_square(double value, int degrees) {
  if (std::isinf(value)) return {value, std::max(degrees, 1), 0};
  if (degrees <= 0) return {};
  const boost::math::chi_squared_distribution<double, InDoubles> law(degrees);
  return {value, degrees, cdf(complement(law, std::max(value, 0.0)))};
}

Statistic goodness_of_fit(const Values& counts, const Values& probabilities) {
  constexpr double impossible = 1e-14;  // The probabilities carry rounding errors below this.
  const double draws = std::accumulate(counts.begin(), counts.end(), 0.0);
  Values seen{0};
  Values expected{0};
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (probabilities[k] < impossible) {
      if (counts[k] > 0) return chi_square(std::numeric_limits<double>::infinity(), 1);
      continue;
    }
    seen.back() += counts[k];
    expected.back() += draws * probabilities[k];
    if (expected.back() < enough_expected) continue;
    seen.push_back(0);
    expected.push_back(0);
  }
  // What was left over joins the first cell.
  const std::size_t cells = seen.size() - 1;
  seen.front() += seen.back();
  expected.front() += expected.back();
  double value = 0;
  for (std::size_t k = 0; k < cells; ++k) {
    if (seen[k] > 0) value += 2 * seen[k] * std::log(seen[k] / expected[k]);
  }
  return chi_square(value, static_cast<int>(cells) - 1);
}

Statistic wald(const Values& sum, const Values& covariance, std::size_t draws) {
  const auto n = static_cast<double>(draws);
  const Statistic square = standardised_square(sum, covariance, enough_expected / n);
  return chi_square(square.value / n, square.degrees);
}

Statistic hotelling(const Values& rows, std::size_t columns) {
  if (columns == 0 || rows.size() <= columns * columns) return {};
  const std::size_t draws = rows.size() / columns;
  const auto n = static_cast<double>(draws);
  Values sum(columns);
  Values scatter(columns * columns);
  for (std::size_t start = 0; start < rows.size(); start += columns) {
    for (std::size_t i = 0; i < columns; ++i) {
      sum[i] += rows[start + i];
      for (std::size_t j = 0; j < columns; ++j) {
        scatter[i * columns + j] += rows[start + i] * rows[start + j];
      }
    }
  }
  for (std::size_t k = 0; k < scatter.size(); ++k)
    scatter[k] -= sum[k / columns] * sum[k % columns] / n;
  const Statistic square = standardised_square(sum, scatter, std::numeric_limits<double>::min());
  if (square.degrees == 0) return {};
  const double ratio = square.value / n;
  return {ratio * (n - 1), square.degrees, ratio_tail(ratio, square.degrees, n - square.degrees)};
}

Statistic mean_above_zero(const Values& values) {
  const Statistic square = hotelling(values, 1);
  const bool above = std::accumulate(values.begin(), values.end(), 0.0) > 0;
  return {std::sqrt(square.value) * (above ? 1 : -1), square.degrees,
          above ? square.p_value / 2 : 1 - square.p_value / 2};
}

Statistic uniformity(Values p_values) {
  std::sort(p_values.begin(), p_values.end());
  const auto n = static_cast<double>(p_values.size());
  double distance = 0;
  for (std::size_t k = 0; k < p_values.size(); ++k) {
    const double below = static_cast<double>(k) / n;
    distance = std::max({distance, p_values[k] - below, below + 1 / n - p_values[k]});
  }
  return {distance, 1, std::min(1.0, 2 * std::exp(-2 * n * distance * distance))};
}

}  // namespace depround::verification
