#include "plot/canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cmath>
#include <vector>

namespace depround::io::plot {
namespace {

constexpr double page_width = 1000;
constexpr double legend_top = 770;
constexpr double legend_row_height = 22;
constexpr double legend_text_size = 13;
// XML parsers refuse very long attributes, so large paths are cut into pieces.
constexpr std::size_t strokes_per_path = 2000;

/// The two ends of a stroke, in grid steps.
using GridStroke = std::array<long, 4>;

std::string style_attributes(const Style& style) {
  std::string text = fmt::format(R"( fill="{}")", escape_xml(style.fill));
  if (style.stroke != "none") {
    text +=
        fmt::format(R"( stroke="{}" stroke-width="{:.3g}")", escape_xml(style.stroke), style.width);
  }
  if (style.opacity < 1) text += fmt::format(R"( opacity="{:.3g}")", style.opacity);
  if (style.dashed) text += R"( stroke-dasharray="6 5")";
  return text;
}

double legend_text_width(std::string_view text) { return 0.58 * legend_text_size * text.size(); }

std::vector<GridStroke> distinct_strokes(std::span<const Segment> segments, double step) {
  std::vector<GridStroke> strokes;
  strokes.reserve(segments.size());
  for (const Segment& segment : segments) {
    const GridStroke ahead{std::lround(segment.from.x / step), std::lround(segment.from.y / step),
                           std::lround(segment.to.x / step), std::lround(segment.to.y / step)};
    strokes.push_back(std::min(ahead, GridStroke{ahead[2], ahead[3], ahead[0], ahead[1]}));
  }
  std::sort(strokes.begin(), strokes.end());
  strokes.erase(std::unique(strokes.begin(), strokes.end()), strokes.end());
  return strokes;
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char* next = text.begin(); next != text.end();) {
    const char* const first = next;
    const auto code = boost::locale::utf::utf_traits<char>::decode(next, text.end());
    if (code > 0x10FFFF) next = first + 1;
    if ((code < ' ' && code != '\t' && code != '\n') || code == 0xFFFE || code == 0xFFFF ||
        code > 0x10FFFF) {
      escaped += "\xEF\xBF\xBD";
    } else if (code == '<' || code == '>' || code == '&' || code == '"') {
      escaped += fmt::format("&#{};", code);
    } else {
      escaped.append(first, next);
    }
  }
  return escaped;
}

double mark_radius(std::size_t count) { return std::clamp(75 / std::sqrt(count + 1.0), 0.6, 6.0); }

Canvas::Canvas(std::string_view title, std::string_view subtitle)
    : title_(escape_xml(title)), legend_cursor_{frame().left, legend_top} {
  text({frame().left, 34}, title, {.size = 20, .bold = true});
  text({frame().left, 56}, subtitle, {.size = 13, .colour = "#555555"});
}

void Canvas::shape(std::string_view tag, std::string_view geometry, const Style& style,
                   std::string_view tip) {
  body_ += fmt::format("<{} {}{}", tag, geometry, style_attributes(style));
  body_ += tip.empty() ? "/>\n" : fmt::format("><title>{}</title></{}>\n", escape_xml(tip), tag);
}

void Canvas::line(Point from, Point to, const Style& style, std::string_view tip) {
  shape(
      "line",
      fmt::format(R"(x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}")", from.x, from.y, to.x, to.y),
      style, tip);
}

void Canvas::curve(Point from, Point to, double bend, const Style& style, std::string_view tip) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  if (bend == 0 || length == 0) return line(from, to, style, tip);
  const Point control{(from.x + to.x) / 2 + 2 * bend * (from.y - to.y) / length,
                      (from.y + to.y) / 2 + 2 * bend * (to.x - from.x) / length};
  shape("path",
        fmt::format(R"(d="M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}")", from.x, from.y, control.x,
                    control.y, to.x, to.y),
        style, tip);
}

void Canvas::polyline(std::span<const Point> points, const Style& style) {
  std::string list;
  for (const Point point : points) list += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  shape("polyline", fmt::format(R"(points="{}")", list), style);
}

void Canvas::circle(Point centre, double radius, const Style& style, std::string_view tip) {
  shape("circle", fmt::format(R"(cx="{:.1f}" cy="{:.1f}" r="{:.1f}")", centre.x, centre.y, radius),
        style, tip);
}

void Canvas::square(Point centre, double half_side, const Style& style, std::string_view tip) {
  shape("rect",
        fmt::format(R"(x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{2:.1f}")",
                    centre.x - half_side, centre.y - half_side, 2 * half_side),
        style, tip);
}

void Canvas::rectangle(const Frame& box, const Style& style) {
  shape("rect",
        fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}")", box.left, box.top,
                    box.width, box.height),
        style);
}

void Canvas::text(Point baseline, std::string_view words, const TextStyle& style) {
  static constexpr std::array anchors{"start", "middle", "end"};
  std::string place =
      fmt::format(R"(x="{:.1f}" y="{:.1f}" font-size="{:.3g}" text-anchor="{}"{})", baseline.x,
                  baseline.y, style.size, anchors[static_cast<int>(style.anchor)],
                  style.bold ? R"( font-weight="bold")" : "");
  if (style.upright) {
    place += fmt::format(R"svg( transform="rotate(-90 {:.1f} {:.1f})")svg", baseline.x, baseline.y);
  }
  if (style.halo) place += R"( stroke="white" stroke-width="3" paint-order="stroke")";
  body_ += fmt::format("<text {} fill=\"{}\">{}</text>\n", place, escape_xml(style.colour),
                       escape_xml(words));
}

void Canvas::lines(std::span<const Segment> segments, const Style& style) {
  const double step = segments.size() > 20'000 ? 1 : 0.125;
  const std::vector<GridStroke> strokes = distinct_strokes(segments, step);
  for (std::size_t first = 0; first < strokes.size(); first += strokes_per_path) {
    std::string path;
    for (std::size_t i = first; i < std::min(strokes.size(), first + strokes_per_path); ++i) {
      const auto [x1, y1, x2, y2] = strokes[i];
      path += fmt::format("M{} {}l{} {}", x1 * step, y1 * step, (x2 - x1) * step, (y2 - y1) * step);
    }
    shape("path", fmt::format(R"(d="{}")", path), style);
  }
}

void Canvas::dots(std::span<const Point> centres, double radius, const std::string& colour) {
  // A stroke of no length shows as its round cap.
  std::vector<Segment> strokes;
  strokes.reserve(centres.size());
  for (const Point centre : centres) strokes.push_back({centre, centre});
  lines(strokes, {.stroke = colour, .width = 2 * radius});
}

Point Canvas::reserve_legend(double width) {
  if (legend_cursor_.x > frame().left && legend_cursor_.x + width > page_width - frame().left) {
    legend_cursor_ = {frame().left, legend_cursor_.y + legend_row_height};
  }
  const Point place = legend_cursor_;
  legend_cursor_.x += width + 20;
  return place;
}

void Canvas::legend(Symbol symbol, const Style& style, std::string_view label) {
  const Point at = reserve_legend(26 + legend_text_width(label));
  if (symbol == Symbol::dot) circle({at.x + 10, at.y}, 5, style);
  if (symbol == Symbol::square) square({at.x + 10, at.y}, 5, style);
  if (symbol == Symbol::line) line(at, {at.x + 20, at.y}, style);
  text({at.x + 26, at.y + 4.5}, label, {.size = legend_text_size});
}

void Canvas::heat_legend(std::string_view label, std::string_view low, std::string_view high) {
  constexpr int steps = 40;
  constexpr double step_width = 4;
  const std::string lead = fmt::format("{}: {}", label, low);
  const double lead_width = legend_text_width(lead);
  const Point at = reserve_legend(lead_width + steps * step_width + 12 + legend_text_width(high));
  const double bar = at.x + lead_width + 6;
  text({bar - 6, at.y + 4.5}, lead, {.size = legend_text_size, .anchor = Anchor::end});
  for (int i = 0; i < steps; ++i) {
    rectangle({bar + i * step_width, at.y - 6, step_width + 1, 12},
              {.fill = heat_colour(i / (steps - 1.0))});
  }
  text({bar + steps * step_width + 6, at.y + 4.5}, high, {.size = legend_text_size});
}

std::string Canvas::svg() const {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}"
 font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<title>{2}</title>
<rect width="100%" height="100%" fill="white"/>
{3}</svg>
)",
                     page_width, legend_cursor_.y + 26, title_, body_);
}

}  // namespace depround::io::plot
