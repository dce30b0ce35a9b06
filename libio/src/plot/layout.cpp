#include "plot/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/adjacency.hpp"
#include "plot/box.hpp"
#include "plot/projection.hpp"
#include "plot/stress.hpp"

namespace depround::io::plot {
namespace {

/// A connected component, drawn with edges about 1 long or longer.
struct Island {
  std::vector<Index> vertices;
  std::vector<Point> points;
  Box box;
};

/// Gives each vertex about a unit square, so that a dense component is not dwarfed by small ones.
void magnify_if_crowded(std::vector<Point>& points) {
  const Box box = Box::around(points);
  const double area = (2 * box.half_width() + 1) * (2 * box.half_height() + 1);
  const double factor = std::sqrt(std::max(1.0, 1.5 * (points.size() - 1) / area));
  for (Point& point : points) point = {point.x * factor, point.y * factor};
}

/// The components of the vertices that are not yet `placed`, which must border on no others.
std::vector<Island> draw_islands(const IndexLists& neighbours, std::vector<bool> placed) {
  std::vector<Island> islands;
  std::vector<Index> local(neighbours.size());
  for (Index first = 0; first < neighbours.size(); ++first) {
    if (placed[first]) continue;
    placed[first] = true;
    std::vector<Index> vertices{first};
    graph::spread(neighbours, vertices, placed);
    for (Index i = 0; i < vertices.size(); ++i) local[vertices[i]] = i;
    IndexLists component;
    std::vector<Index> list;
    for (const Index vertex : vertices) {
      list.clear();
      for (const Index other : neighbours[vertex]) list.push_back(local[other]);
      std::sort(list.begin(), list.end());
      component.push_back(list);
    }
    auto points = stress_layout(component, static_cast<double>(vertices.size()) / placed.size());
    magnify_if_crowded(points);
    const Box box = Box::around(points);
    islands.push_back({std::move(vertices), std::move(points), box});
  }
  return islands;
}

/// Puts the islands on shelves `width` wide, top down, and returns the box that they fill.
template <class Place>
Box shelve(const std::vector<Island>& islands, double width, const Place& place) {
  Box filled;
  Point corner;
  double shelf_height = 0;
  for (const Island& island : islands) {
    const Point size{2 * island.box.half_width(), 2 * island.box.half_height()};
    if (corner.x > 0 && corner.x + size.x > width) {
      corner = {0, corner.y - shelf_height};
      shelf_height = 0;
    }
    place(island, Point{corner.x - island.box.low.x, corner.y - island.box.high.y});
    filled.add(corner);
    filled.add({corner.x + size.x, corner.y - size.y});
    const double gap = std::clamp(size.y, 0.5, 1.0);
    corner.x += size.x + gap;
    shelf_height = std::max(shelf_height, size.y + gap);
  }
  return filled;
}

void pack_islands(std::vector<Island> islands, const Frame& frame, std::vector<Point>& places) {
  if (islands.empty()) return;
  std::stable_sort(islands.begin(), islands.end(), [](const Island& a, const Island& b) {
    return a.box.half_height() > b.box.half_height();
  });
  const auto measure = [&](double width) {
    return shelve(islands, width, [](const Island&, Point) {});
  };
  const auto shrinkage = [&](double width) {
    const Box box = measure(width);
    return std::max(box.half_width() / frame.width, box.half_height() / frame.height);
  };
  double best_width = 2 * measure(Box::far).half_width() + 1;
  double best_shrinkage = shrinkage(best_width);
  for (double width = best_width; width > 1;) {
    width *= 0.92;
    if (const double tried = shrinkage(width); tried < best_shrinkage) {
      best_shrinkage = tried;
      best_width = width;
    }
  }
  const Box whole = measure(best_width);
  const Projection project{std::vector{whole.low, whole.high}, false, frame};
  shelve(islands, best_width, [&](const Island& island, Point shift) {
    for (std::size_t i = 0; i < island.vertices.size(); ++i) {
      places[island.vertices[i]] =
          project({island.points[i].x + shift.x, island.points[i].y + shift.y});
    }
  });
}

/// Moves each of `strays` to the middle of its neighbours, then a little aside, so that leaves do
/// not hide under their neighbour. Each stray must follow one of its neighbours or border the map.
void place_among_neighbours(const IndexLists& neighbours, std::span<const Index> strays,
                            const Frame& frame, std::vector<Point>& places) {
  constexpr int passes = 20;
  constexpr double golden_angle = 2.399963229728653;
  std::vector<bool> waiting(places.size());
  for (const Index vertex : strays) waiting[vertex] = true;
  for (int pass = 0; pass < passes; ++pass) {
    for (const Index vertex : strays) {
      Point sum;
      double count = 0;
      for (const Index other : neighbours[vertex]) {
        if (waiting[other]) continue;
        sum = {sum.x + places[other].x, sum.y + places[other].y};
        ++count;
      }
      places[vertex] = {sum.x / count, sum.y / count};
      waiting[vertex] = false;
    }
  }
  for (std::size_t i = 0; i < strays.size(); ++i) {
    const double aside = mark_radius(places.size()) * (neighbours[strays[i]].size() == 1 ? 5 : 2);
    Point& place = places[strays[i]];
    place = {std::clamp(place.x + aside * std::cos(i * golden_angle), frame.left,
                        frame.left + frame.width),
             std::clamp(place.y + aside * std::sin(i * golden_angle), frame.top,
                        frame.top + frame.height)};
  }
}

}  // namespace

std::vector<Point> place_vertices(std::size_t vertex_count, std::span<const Edge> edges,
                                  const Coordinates& coordinates, const Frame& frame) {
  const IndexLists neighbours = graph::neighbour_lists(vertex_count, edges);
  const std::vector<Point> known = known_points(coordinates);
  std::vector<Point> places(vertex_count);
  std::vector<bool> on_map(vertex_count);
  const bool one_spot =
      std::adjacent_find(known.begin(), known.end(), std::not_equal_to{}) == known.end();
  if (one_spot || 2 * known.size() < vertex_count) {
    pack_islands(draw_islands(neighbours, on_map), frame, places);
    return places;
  }

  std::vector<Index> reached;
  for (Index vertex = 0; vertex < vertex_count; ++vertex) {
    on_map[vertex] = coordinates.points[vertex].has_value();
    if (on_map[vertex]) reached.push_back(vertex);
  }
  graph::spread(neighbours, reached, on_map);
  Frame map = frame;
  if (reached.size() < vertex_count) {
    map.height *= 0.86;
    const Frame strip{frame.left, frame.top + 0.92 * frame.height, frame.width,
                      0.08 * frame.height};
    pack_islands(draw_islands(neighbours, on_map), strip, places);
  }
  const Projection project{known, coordinates.geographic, map};
  for (std::size_t i = 0; i < known.size(); ++i) places[reached[i]] = project(known[i]);
  place_among_neighbours(neighbours, std::span{reached}.subspan(known.size()), map, places);
  return places;
}

}  // namespace depround::io::plot
