#include "coverage/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace depround::coverage {

double weight_grain(std::span<const double> weights) {
  std::uint64_t grain = 0;
  double total = 0;
  for (const double weight : weights) {
    total += weight;
    if (weight != std::floor(weight) || total >= 0x1p53) return 0;
    grain = std::gcd(grain, static_cast<std::uint64_t>(weight));
  }
  return static_cast<double>(std::max<std::uint64_t>(grain, 1));
}

Incumbent::Incumbent(const Model& model, double settled_weight,
                     const search::SearchControl& control)
    : model_(model),
      control_(control),
      settled_weight_(settled_weight),
      grain_(weight_grain(model.weights)),
      tolerance_(16 * std::numeric_limits<double>::epsilon() *
                 static_cast<double>(model.element_count() + model.set_count() + 4)),
      bound_(model.total_weight()) {}

bool Incumbent::offer(Selection selection, std::string_view method) {
  if (!fits(model_, selection)) return false;
  const double value = covered_weight(model_, selection);
  const bool better = value > value_ || method_.empty();
  if (better) {
    selection_ = std::move(selection);
    method_ = method;
    value_ = value;
  }
  tighten(bound_);
  return better;
}

void Incumbent::tighten(double bound) {
  if (grain_ > 0) bound = std::floor(bound / grain_) * grain_;
  bound_ = std::max(value_, std::min(bound_, bound));
  control_.report(settled_weight_ + value_, settled_weight_ + bound_);
}

double Incumbent::cutoff() const {
  return grain_ > 0 ? std::nextafter(value_ + grain_, 0.0) : value_ * (1 + tolerance_);
}

}  // namespace depround::coverage
