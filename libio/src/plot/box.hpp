#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include "depround/problems/coordinates.hpp"

namespace depround::io::plot {

/// The least rectangle around some points. Sizes are halved so that they cannot overflow.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Point low{far, far};
  Point high{-far, -far};

  static Box around(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.add(point);
    return box;
  }

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }

  [[nodiscard]] Point middle() const { return {low.x / 2 + high.x / 2, low.y / 2 + high.y / 2}; }
  [[nodiscard]] double half_width() const { return high.x / 2 - low.x / 2; }
  [[nodiscard]] double half_height() const { return high.y / 2 - low.y / 2; }
};

}  // namespace depround::io::plot
