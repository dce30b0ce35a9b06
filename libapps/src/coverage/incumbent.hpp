#pragma once

#include <string>
#include <string_view>

#include "coverage/model.hpp"
#include "search/search_control.hpp"

namespace depround::coverage {

/// The best selection and the best bound so far.
class Incumbent {
 public:
  /// Starts with nothing selected. Progress reports add `settled_weight`, covered elsewhere.
  Incumbent(const Model& model, double settled_weight, const search::SearchControl& control);

  /// Keeps `selection` if it fits and is the first offered or covers more, and says whether it did.
  bool offer(Selection selection, std::string_view method);
  /// Takes note that no selection covers more than the larger of `bound` and value().
  void tighten(double bound);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  [[nodiscard]] const std::string& method() const { return method_; }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double bound() const { return bound_; }
  /// A bound up to this leaves no room for a better selection: exactly so if the weights are whole
  /// numbers, otherwise but for rounding errors.
  [[nodiscard]] double cutoff() const;
  [[nodiscard]] bool closed() const { return bound_ <= cutoff(); }
  /// Whether the value is proved to be at least this share of the optimum.
  [[nodiscard]] bool reaches(double share) const { return closed() || value_ >= share * bound_; }
  /// The least value that would close the gap.
  [[nodiscard]] double target() const { return grain_ > 0 ? bound_ : bound_ / (1 + tolerance_); }

 private:
  const Model& model_;
  const search::SearchControl& control_;
  double settled_weight_;
  double grain_;
  double tolerance_;
  Selection selection_;
  std::string method_;
  double value_ = 0;
  double bound_;
};

/// The greatest common divisor of whole `weights` whose sums are all exact; 0 for other weights.
double weight_grain(std::span<const double> weights);

}  // namespace depround::coverage
