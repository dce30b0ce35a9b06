#include <cmath>
#include <limits>
#include <vector>

#include "lp/solve.hpp"

namespace depround::lp {
namespace {

/// The largest double that is at most `value`; minus infinity for NaN.
double round_down(long double value) {
  constexpr double largest = std::numeric_limits<double>::max();
  if (!(value >= -largest)) return -infinity;
  if (value >= largest) return largest;
  const auto nearest = static_cast<double>(value);
  return nearest > value ? std::nextafter(nearest, -infinity) : nearest;
}

}  // namespace

// For feasible x and any y, c·x = y·Ax + (c - A'y)·x. Each term of the first product is least at
// one end of its row's range, and each term of the second at one end of its box.
double dual_bound(const Model& model, std::span<const double> duals) {
  const double sign = model.sign();
  const auto boxes = model.boxes();
  long double bound = 0;
  long double magnitude = 0;  // The sum of the absolute values of all products in `bound`.

  std::vector<double> usable(model.row_count(), 0);
  for (std::size_t row = 0; row < std::min(usable.size(), duals.size()); ++row) {
    const double dual = sign * duals[row];
    const double limit = dual > 0 ? model.ranges()[row].lower : model.ranges()[row].upper;
    if (!std::isfinite(dual) || !std::isfinite(limit)) continue;
    usable[row] = dual;
    const long double term = static_cast<long double>(dual) * limit;
    bound += term;
    magnitude += std::abs(term);
  }

  std::vector<long double> reduced(model.column_count());
  for (std::size_t column = 0; column < reduced.size(); ++column) {
    reduced[column] = sign * model.costs()[column];
    magnitude += std::abs(reduced[column]) * boxes[column].magnitude();
  }
  for (const Entry& entry : model.entries()) {
    if (usable[entry.row] == 0) continue;
    const long double term = static_cast<long double>(usable[entry.row]) * entry.coefficient;
    reduced[entry.column] -= term;
    magnitude += std::abs(term) * boxes[entry.column].magnitude();
  }
  for (std::size_t column = 0; column < reduced.size(); ++column) {
    bound += reduced[column] * (reduced[column] > 0 ? boxes[column].lower : boxes[column].upper);
  }

  // No product passes through more roundings than this, and each costs at most half an epsilon.
  const std::size_t roundings = model.entries().size() + usable.size() + reduced.size() + 4;
  const long double error = magnitude * std::numeric_limits<long double>::epsilon() * roundings;
  return sign * round_down(bound - error);
}

}  // namespace depround::lp
