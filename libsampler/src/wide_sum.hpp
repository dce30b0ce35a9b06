#pragma once

#include <algorithm>
#include <cmath>

namespace depround::sampling {

/// A compensated sum of non-negative doubles that neither overflows nor loses subnormal terms: it
/// is kept multiplied by a power of 2 that follows the largest term.
class WideSum {
 public:
  void add(double term) {
    if (term * unit_ > 0x1p30) shrink_unit(term);
    const double scaled = term * unit_;
    const double sum = sum_ + scaled;
    lost_ += std::min(sum_, scaled) - (sum - std::max(sum_, scaled));
    sum_ = sum;
  }

  [[nodiscard]] double unit() const { return unit_; }
  /// The sum times unit().
  [[nodiscard]] double scaled() const { return sum_ + lost_; }

 private:
  void shrink_unit(double term) {
    const int exponent = std::max(-1000, -std::ilogb(term));
    const int change = exponent - std::ilogb(unit_);
    sum_ = std::ldexp(sum_, change);
    lost_ = std::ldexp(lost_, change);
    unit_ = std::ldexp(1.0, exponent);
  }

  double unit_ = 0x1p1000;
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace depround::sampling
