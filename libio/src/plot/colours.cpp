#include "plot/colours.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace depround::io::plot {

std::string category_colour(std::size_t category) {
  static constexpr std::array palette{blue,      orange,    green,     red,
                                      "#cc79a7", "#56b4e9", "#d9c800", "#6a3d9a",
                                      "#8c564b", "#7fbf3f", "#e7298a", "#00545c"};
  return palette[category % palette.size()];
}

std::string heat_colour(double share) {
  static constexpr std::array<std::array<double, 3>, 5> stops{
      {{171, 205, 227}, {84, 160, 170}, {235, 190, 60}, {232, 110, 40}, {165, 0, 38}}};
  const double position = (share > 0 ? std::min(share, 1.0) : 0) * (stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
  const auto channel = [&](std::size_t i) {
    return std::lround(std::lerp(stops[below][i], stops[below + 1][i], position - below));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

}  // namespace depround::io::plot
