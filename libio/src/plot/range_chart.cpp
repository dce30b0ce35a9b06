#include "plot/range_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "plot/canvas.hpp"

namespace depround::io::plot {
namespace {

/// An axis from 0 to at least `largest`, with ticks 1, 2 or 5 times a power of ten apart.
class ChartAxis {
 public:
  explicit ChartAxis(double largest) {
    constexpr double most_ticks = 10;
    if (!(largest > 1e-300)) return;
    const double power = std::pow(10.0, std::floor(std::log10(largest / most_ticks)));
    for (const double factor : {10, 5, 2, 1}) {
      if (largest / (factor * power) <= most_ticks) step_ = factor * power;
    }
    ticks_ = static_cast<int>(std::ceil(largest / step_));
  }

  [[nodiscard]] int ticks() const { return ticks_; }
  [[nodiscard]] double value(int tick) const { return tick * step_; }
  [[nodiscard]] std::string label(int tick) const { return fmt::format("{:.9g}", value(tick)); }
  [[nodiscard]] double share(double value) const { return value / step_ / ticks_; }

 private:
  double step_ = 1;
  int ticks_ = 1;
};

struct ChartArea {
  ChartAxis x;
  ChartAxis y;
  Frame frame;

  [[nodiscard]] Point place(double across, double up) const {
    return {frame.left + frame.width * x.share(across),
            frame.top + frame.height * (1 - y.share(up))};
  }
};

ChartArea chart_area(const RangeChart& chart) {
  Point largest{0, 0};
  for (const RangeChart::Row& row : chart.rows) {
    largest = {std::max(largest.x, row.x), std::max({largest.y, row.objective, row.bound})};
  }
  const Frame all = Canvas::frame();
  return {ChartAxis(largest.x),
          ChartAxis(largest.y),
          {all.left + 70, all.top, all.width - 70, all.height - 40}};
}

void draw_chart_axes(Canvas& canvas, const ChartArea& area, const RangeChart& chart) {
  const Frame& frame = area.frame;
  const double bottom = frame.top + frame.height;
  for (int tick = 0; tick <= area.x.ticks(); ++tick) {
    const Point foot = area.place(area.x.value(tick), 0);
    canvas.line(foot, {foot.x, frame.top}, {.stroke = tick == 0 ? muted : faint, .width = 0.7});
    canvas.text({foot.x, bottom + 18}, area.x.label(tick), {.size = 12, .anchor = Anchor::middle});
  }
  for (int tick = 0; tick <= area.y.ticks(); ++tick) {
    const Point foot = area.place(0, area.y.value(tick));
    canvas.line(foot, {frame.left + frame.width, foot.y},
                {.stroke = tick == 0 ? muted : faint, .width = 0.7});
    canvas.text({foot.x - 8, foot.y + 4}, area.y.label(tick), {.size = 12, .anchor = Anchor::end});
  }
  canvas.text({frame.left + frame.width / 2, bottom + 42}, chart.x_label,
              {.size = 14, .anchor = Anchor::middle});
  canvas.text({frame.left - 85, frame.top + frame.height / 2}, chart.y_label,
              {.size = 14, .anchor = Anchor::middle, .upright = true});
}

}  // namespace

std::string range_chart(RangeChart chart) {
  std::sort(chart.rows.begin(), chart.rows.end(),
            [](const RangeChart::Row& a, const RangeChart::Row& b) { return a.x < b.x; });
  Canvas canvas(chart.title, chart.subtitle);
  const ChartArea area = chart_area(chart);
  draw_chart_axes(canvas, area, chart);

  std::vector<Point> objectives;
  std::vector<Point> bounds;
  for (const RangeChart::Row& row : chart.rows) {
    objectives.push_back(area.place(row.x, row.objective));
    bounds.push_back(area.place(row.x, row.bound));
  }
  const Style objective_line{.stroke = blue, .width = 2};
  const Style bound_line{.stroke = red, .width = 1.6, .dashed = true};
  canvas.polyline(objectives, objective_line);
  canvas.polyline(bounds, bound_line);
  const double radius = chart.rows.size() > 100 ? 1.5 : 4;
  for (std::size_t i = 0; i < chart.rows.size(); ++i) {
    const RangeChart::Row& row = chart.rows[i];
    canvas.circle(
        objectives[i], radius, {.fill = blue},
        fmt::format("at {:.10g}: {:.10g}, bound {:.10g}", row.x, row.objective, row.bound));
  }
  canvas.dots(bounds, radius / 2, red);
  canvas.legend(Symbol::line, objective_line, "answer");
  canvas.legend(Symbol::line, bound_line, "proved bound");
  return canvas.svg();
}

}  // namespace depround::io::plot
