#include "plot/stress.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

namespace depround::io::plot {
namespace {

constexpr double stress_steps = 3e7;
constexpr double stored_distances = 6e5;
constexpr std::size_t least_pivots = 12;
constexpr std::size_t most_scaling_pivots = 40;
constexpr std::size_t most_sweeps = 150;
constexpr Index unreached = std::numeric_limits<Index>::max();

struct Pivot {
  Index vertex = 0;
  std::vector<Index> hops;     ///< To each vertex.
  std::vector<double> weight;  ///< Of its pull on a vertex, by hops.
};

std::vector<Index> hops_from(const IndexLists& neighbours, Index source) {
  std::vector<Index> hops(neighbours.size(), unreached);
  std::vector<Index> queue{source};
  hops[source] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Index other : neighbours[queue[next]]) {
      if (hops[other] != unreached) continue;
      hops[other] = hops[queue[next]] + 1;
      queue.push_back(other);
    }
  }
  return hops;
}

/// Each pivot is as far as can be from those before it. Its pull on a vertex d hops away counts
/// for the vertices of its region that lie within d / 2 of it.
std::vector<Pivot> choose_pivots(const IndexLists& neighbours, std::size_t count) {
  std::vector<Pivot> pivots;
  std::vector<Index> nearest(neighbours.size(), unreached);
  std::vector<Index> region(neighbours.size());
  for (Index i = 0; i < count; ++i) {
    const auto vertex =
        static_cast<Index>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
    std::vector<Index> hops = hops_from(neighbours, vertex);
    for (std::size_t v = 0; v < hops.size(); ++v) {
      if (hops[v] < nearest[v]) region[v] = i;
      nearest[v] = std::min(nearest[v], hops[v]);
    }
    std::vector<double> weight(*std::max_element(hops.begin(), hops.end()) + 1);
    pivots.push_back({vertex, std::move(hops), std::move(weight)});
  }
  for (std::size_t v = 0; v < region.size(); ++v) ++pivots[region[v]].weight[nearest[v]];
  for (Pivot& pivot : pivots) {
    std::vector<double> within(pivot.weight.size());
    std::partial_sum(pivot.weight.begin(), pivot.weight.end(), within.begin());
    for (std::size_t d = 0; d < within.size(); ++d) {
      pivot.weight[d] = d < 2 ? 0 : within[d / 2] / (static_cast<double>(d) * d);
    }
  }
  return pivots;
}

using Column = std::vector<double>;

double dot_product(const Column& a, const Column& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Squared distances to the pivots, less their row and column means.
std::vector<Column> centred_squares(std::span<const Pivot> pivots) {
  const std::size_t size = pivots.front().hops.size();
  std::vector<Column> columns;
  Column row_means(size);
  for (const Pivot& pivot : pivots) {
    Column& column = columns.emplace_back(pivot.hops.begin(), pivot.hops.end());
    const double mean = dot_product(column, column) / size;
    for (std::size_t v = 0; v < size; ++v) {
      column[v] = column[v] * column[v] - mean;
      row_means[v] += column[v] / pivots.size();
    }
  }
  for (Column& column : columns) {
    for (std::size_t v = 0; v < size; ++v) column[v] -= row_means[v];
  }
  return columns;
}

/// The leading eigenvector of `matrix` at right angles to `other`, by power iteration.
Column leading_axis(const std::vector<Column>& matrix, const Column& other, double phase) {
  Column axis(matrix.size());
  Column next(matrix.size());
  for (std::size_t i = 0; i < axis.size(); ++i) axis[i] = std::sin(phase * (i + 1));
  for (int round = 0; round < 60; ++round) {
    for (std::size_t i = 0; i < axis.size(); ++i) next[i] = dot_product(matrix[i], axis);
    const double overlap = dot_product(next, other);
    for (std::size_t i = 0; i < axis.size(); ++i) next[i] -= overlap * other[i];
    const double length = std::sqrt(dot_product(next, next));
    for (std::size_t i = 0; i < axis.size(); ++i) axis[i] = length > 0 ? next[i] / length : 0;
  }
  return axis;
}

double separation(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

std::vector<Point> classical_scaling(std::span<const Pivot> pivots) {
  const std::vector<Column> columns = centred_squares(pivots);
  std::vector<Column> gram(columns.size(), Column(columns.size()));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      gram[i][j] = gram[j][i] = dot_product(columns[i], columns[j]);
    }
  }
  const Column across = leading_axis(gram, Column(gram.size()), 1);
  const Column up = leading_axis(gram, across, 2);
  std::vector<Point> points(columns.front().size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    for (std::size_t v = 0; v < points.size(); ++v) {
      points[v].x += columns[i][v] * across[i];
      points[v].y += columns[i][v] * up[i];
    }
  }
  double drawn = 0;
  double wanted = 0;
  for (std::size_t v = 0; v < points.size(); ++v) {
    drawn += separation(points[v], points[pivots.front().vertex]);
    wanted += pivots.front().hops[v];
  }
  // A little noise parts vertices that no pivot tells apart.
  std::minstd_rand noise;
  const auto nudge = [&] { return 0.4 * noise() / std::minstd_rand::max(); };
  const double scale = drawn > 0 ? wanted / drawn : 0;
  for (Point& point : points) point = {point.x * scale + nudge(), point.y * scale + nudge()};
  return points;
}

/// Moves each vertex to the weighted mean of where its neighbours and the pivots would have it.
/// Unless all vertices are pivots, a few that share a neighbour with it keep it at a distance too.
void majorise(const IndexLists& neighbours, std::span<const Pivot> pivots,
              std::vector<Point>& points) {
  const bool sparse = pivots.size() < points.size();
  for (Index v = 0; v < points.size(); ++v) {
    const Point here = points[v];
    Point sum;
    double total = 0;
    const auto pull = [&](Index other, double distance, double weight) {
      const Point there = points[other];
      const double stretch = distance / std::max(separation(here, there), 1e-9);
      sum.x += weight * (there.x + stretch * (here.x - there.x));
      sum.y += weight * (there.y + stretch * (here.y - there.y));
      total += weight;
    };
    for (const Index other : neighbours[v]) {
      pull(other, 1, 1);
      if (!sparse || neighbours[v].size() > 4) continue;
      const auto ring = neighbours[other];
      const std::size_t own = std::lower_bound(ring.begin(), ring.end(), v) - ring.begin();
      for (std::size_t step = 1; step < std::min<std::size_t>(ring.size(), 6); ++step) {
        pull(ring[(own + step) % ring.size()], 2, 0.25);
      }
    }
    for (const Pivot& pivot : pivots) {
      pull(pivot.vertex, pivot.hops[v], pivot.weight[pivot.hops[v]]);
    }
    points[v] = {sum.x / total, sum.y / total};
  }
}

}  // namespace

std::vector<Point> stress_layout(const IndexLists& neighbours, double effort_share) {
  const std::size_t size = neighbours.size();
  if (size == 1) return {Point{}};
  if (size == 2) return {Point{}, Point{1, 0}};
  const auto affordable = static_cast<std::size_t>(stored_distances * effort_share / size);
  const auto pivots = choose_pivots(neighbours, std::min(size, std::max(least_pivots, affordable)));
  std::vector<Point> points =
      classical_scaling(std::span{pivots}.first(std::min(pivots.size(), most_scaling_pivots)));
  const double sweep_steps = size * pivots.size() + 3.0 * neighbours.items().size();
  const auto sweeps = static_cast<std::size_t>(stress_steps * effort_share / sweep_steps);
  for (std::size_t sweep = 0; sweep < std::clamp<std::size_t>(sweeps, 3, most_sweeps); ++sweep) {
    majorise(neighbours, pivots, points);
  }
  return points;
}

}  // namespace depround::io::plot
