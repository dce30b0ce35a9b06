#include "plot/projection.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "plot/box.hpp"

namespace depround::io::plot {

Projection::Projection(std::span<const Point> extent, bool geographic, const Frame& frame,
                       double padding)
    : frame_middle_{frame.left + frame.width / 2, frame.top + frame.height / 2} {
  if (extent.empty()) return;
  Box box = Box::around(extent);
  if (geographic) {
    across_date_line_ = true;
    Box eastward;
    for (const Point point : extent) eastward.add(unwrapped(point));
    across_date_line_ = eastward.half_width() < box.half_width() / 2;
    if (across_date_line_) box = eastward;
    narrowing_ = std::max(0.1, std::cos(box.middle().y * std::numbers::pi / 180));
  }
  middle_ = box.middle();
  const double fitting = std::min(frame.width / 2 / (box.half_width() * narrowing_ + padding),
                                  frame.height / 2 / (box.half_height() + padding));
  if (std::isfinite(fitting)) scale_ = fitting;
}

Point Projection::unwrapped(Point point) const {
  return {across_date_line_ && point.x < 0 ? point.x + 360 : point.x, point.y};
}

Point Projection::operator()(Point point) const {
  return {frame_middle_.x + (unwrapped(point).x - middle_.x) * narrowing_ * scale_,
          frame_middle_.y - (point.y - middle_.y) * scale_};
}

std::vector<Point> known_points(const Coordinates& coordinates) {
  std::vector<Point> known;
  for (const auto& point : coordinates.points) {
    if (point) known.push_back(*point);
  }
  return known;
}

}  // namespace depround::io::plot
