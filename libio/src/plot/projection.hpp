#pragma once

#include <optional>
#include <span>
#include <vector>

#include "depround/problems/coordinates.hpp"
#include "plot/canvas.hpp"

namespace depround::io::plot {

/// Maps coordinates to pixels, keeping shapes, with y or north upwards. Longitudes are narrowed by
/// the cosine of the middle latitude, and a map across the date line stays in one piece.
class Projection {
 public:
  /// Fits `extent`, with `padding` (in units of y) around each point, into the middle of `frame`.
  Projection(std::span<const Point> extent, bool geographic, const Frame& frame,
             double padding = 0);

  [[nodiscard]] Point operator()(Point point) const;
  /// Pixels for one unit of y, which on a map is a degree of latitude.
  [[nodiscard]] double scale() const { return scale_; }

 private:
  [[nodiscard]] Point unwrapped(Point point) const;

  bool across_date_line_ = false;
  double narrowing_ = 1;
  double scale_ = 1;
  Point middle_;
  Point frame_middle_;
};

/// The points whose place is known.
std::vector<Point> known_points(const Coordinates& coordinates);

}  // namespace depround::io::plot
