#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "depround/problems/index_lists.hpp"

namespace depround::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

enum class Sense { minimise, maximise };

struct Range {
  double lower = 0;
  double upper = 0;

  [[nodiscard]] constexpr double magnitude() const { return std::max(-lower, upper); }
  [[nodiscard]] constexpr double nearest(double value) const {
    return std::clamp(value, lower, upper);
  }
};

inline constexpr Range unit_box{0, 1};
constexpr Range at_least(double value) { return {value, infinity}; }
constexpr Range at_most(double value) { return {-infinity, value}; }
constexpr Range exactly(double value) { return {value, value}; }

/// A coefficient of a row (`index` is a column) or of a column (`index` is a row).
struct Term {
  Index index = 0;
  double coefficient = 0;
};

struct Entry {
  Index row = 0;
  Index column = 0;
  double coefficient = 0;
};

/// Optimise c·x, with each row of Ax in its range and each x[j] in its box.
///
/// Boxes are finite, so that any dual values prove a bound. Keep them within a few powers of ten of
/// the values you expect. Rows and columns may be added in any order, and entries at the same place
/// add up. Every function throws InvalidInstance for a NaN, an infinite cost, coefficient or box,
/// an empty range or an unknown index, and leaves the model as it was.
class Model {
 public:
  explicit Model(Sense sense) : sense_(sense) {}

  void reserve(std::size_t rows, std::size_t columns, std::size_t entries);
  Index add_column(double cost, Range box, std::span<const Term> rows = {});
  Index add_row(Range range, std::span<const Term> columns = {});
  void add_entry(Index row, Index column, double coefficient);
  void set_box(Index column, Range box);
  void set_range(Index row, Range range);

  [[nodiscard]] Sense sense() const { return sense_; }
  /// The factor that turns the objective into one to minimise.
  [[nodiscard]] double sign() const { return sense_ == Sense::minimise ? 1 : -1; }
  [[nodiscard]] std::size_t row_count() const { return ranges_.size(); }
  [[nodiscard]] std::size_t column_count() const { return boxes_.size(); }
  [[nodiscard]] std::span<const double> costs() const { return costs_; }
  [[nodiscard]] std::span<const Range> boxes() const { return boxes_; }
  [[nodiscard]] std::span<const Range> ranges() const { return ranges_; }
  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

 private:
  Sense sense_;
  std::vector<double> costs_;
  std::vector<Range> boxes_;
  std::vector<Range> ranges_;
  std::vector<Entry> entries_;
};

}  // namespace depround::lp
