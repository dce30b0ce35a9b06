#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "depround/problems/coordinates.hpp"
#include "plot/colours.hpp"

namespace depround::io::plot {

/// A rectangle in pixels; y grows downwards.
struct Frame {
  double left = 0;
  double top = 0;
  double width = 0;
  double height = 0;
};

struct Style {
  std::string fill = "none";
  std::string stroke = "none";
  double width = 1;  ///< Of the stroke.
  double opacity = 1;
  bool dashed = false;
};

struct Segment {
  Point from;
  Point to;
};

enum class Anchor { start, middle, end };

struct TextStyle {
  double size = 11;
  std::string colour = ink;
  Anchor anchor = Anchor::start;
  bool bold = false;
  bool halo = false;     ///< A white outline, for text over a drawing.
  bool upright = false;  ///< Turned to read upwards, for a vertical axis.
};

enum class Symbol { dot, square, line };

/// An SVG picture with a heading, a drawing area and a legend below it. Later shapes cover earlier
/// ones. All text is escaped. A `tip` is shown when the pointer rests on its shape.
class Canvas {
 public:
  Canvas(std::string_view title, std::string_view subtitle);

  /// Where to draw. There is a margin around it for marks and labels at its edge.
  [[nodiscard]] static Frame frame() { return {50, 90, 900, 620}; }

  void line(Point from, Point to, const Style& style, std::string_view tip = {});
  /// An arc whose middle lies `bend` pixels to one side, to keep parallel links apart.
  void curve(Point from, Point to, double bend, const Style& style, std::string_view tip = {});
  void polyline(std::span<const Point> points, const Style& style);
  void circle(Point centre, double radius, const Style& style, std::string_view tip = {});
  void square(Point centre, double half_side, const Style& style, std::string_view tip = {});
  void rectangle(const Frame& box, const Style& style);
  void text(Point baseline, std::string_view words, const TextStyle& style = {});

  /// Many like shapes in little space. Those that fall on the same pixels are drawn once.
  void lines(std::span<const Segment> segments, const Style& style);
  void dots(std::span<const Point> centres, double radius, const std::string& colour);

  /// Adds an entry to the legend, which wraps and grows as needed.
  void legend(Symbol symbol, const Style& style, std::string_view label);
  /// Adds the scale of heat_colour() to the legend, with a label at each end.
  void heat_legend(std::string_view label, std::string_view low, std::string_view high);

  /// The whole SVG document.
  [[nodiscard]] std::string svg() const;

 private:
  void shape(std::string_view tag, std::string_view geometry, const Style& style,
             std::string_view tip = {});
  Point reserve_legend(double width);

  std::string title_;
  std::string body_;
  Point legend_cursor_;
};

/// A radius in pixels at which `count` marks stay apart in the frame: 6 for few, 0.6 for very many.
double mark_radius(std::size_t count);

/// `text` as XML character data. What XML cannot hold becomes U+FFFD.
std::string escape_xml(std::string_view text);

}  // namespace depround::io::plot
