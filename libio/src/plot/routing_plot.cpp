#include "depround/io/routing_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "plot/canvas.hpp"
#include "plot/layout.hpp"

namespace depround::io {
namespace {

class RoutingPicture {
 public:
  RoutingPicture(const NetworkData& network, const RoutingResult& result)
      : network_(network),
        result_(result),
        canvas_("Link loads", fmt::format("congestion {:.6g}, bound {:.6g}; {} demands on {} links",
                                          result.outcome.objective, result.outcome.bound,
                                          network.demands.size(), network.links.size())),
        radius_(0.7 * plot::mark_radius(network.nodes.size())) {
    std::vector<Edge> edges;
    for (const Link& link : network.links) edges.push_back({link.from, link.to});
    places_ = plot::place_vertices(network.nodes.size(), edges, network.coordinates);
    spread_parallel_links();
  }

  std::string svg() && {
    std::vector<Index> order(network_.links.size());
    std::iota(order.begin(), order.end(), Index{0});
    std::stable_sort(order.begin(), order.end(),
                     [this](Index a, Index b) { return utilisation(a) < utilisation(b); });
    for (const Index link : result_.bottlenecks) {
      draw_link(link, {.stroke = plot::ink, .width = width(1) + 7});
      draw_link(link, {.stroke = "white", .width = width(1) + 3.5});
    }
    for (const Index link : order) draw_link(link, style(link));
    for (Index node = 0; node < places_.size(); ++node) {
      canvas_.circle(places_[node], radius_,
                     {.fill = "white", .stroke = plot::ink, .width = radius_ / 4},
                     network_.nodes[node]);
    }
    label_nodes();
    canvas_.heat_legend("load / capacity", "0", fmt::format("{:.4g}", result_.outcome.objective));
    if (!result_.bottlenecks.empty()) {
      canvas_.legend(plot::Symbol::square,
                     {.fill = plot::heat_colour(1), .stroke = plot::ink, .width = 2},
                     "bottleneck (outlined)");
    }
    canvas_.legend(plot::Symbol::line, idle_style(), "no load");
    return canvas_.svg();
  }

 private:
  static plot::Style idle_style() { return {.stroke = plot::muted, .dashed = true}; }

  [[nodiscard]] double utilisation(Index link) const {
    return result_.capacities[link] > 0 ? result_.loads[link] / result_.capacities[link] : 0;
  }

  [[nodiscard]] double width(double share) const {
    return std::max(radius_, 2.0) * (0.45 + 0.85 * share);
  }

  [[nodiscard]] plot::Style style(Index link) const {
    if (!(utilisation(link) > 0)) return idle_style();
    const double share = std::min(1.0, utilisation(link) / result_.outcome.objective);
    return {.stroke = plot::heat_colour(share), .width = width(share)};
  }

  void spread_parallel_links() {
    std::map<std::pair<Index, Index>, std::vector<Index>> between;
    for (Index link = 0; link < network_.links.size(); ++link) {
      between[std::minmax(network_.links[link].from, network_.links[link].to)].push_back(link);
    }
    bends_.resize(network_.links.size());
    for (const auto& [ends, links] : between) {
      const auto count = static_cast<double>(links.size());
      const double spacing = std::min(1.6 * width(1), 60 / count);
      for (std::size_t i = 0; i < links.size(); ++i) {
        bends_[links[i]] = spacing * (static_cast<double>(i) - (count - 1) / 2);
      }
    }
  }

  void draw_link(Index index, const plot::Style& link_style) {
    const Link& link = network_.links.at(index);
    const std::string tip =
        fmt::format("{}: {} {} {}, load {:.10g} of {:.10g}", network_.link_ids[index],
                    network_.nodes[link.from], network_.directed ? "to" : "-",
                    network_.nodes[link.to], result_.loads[index], result_.capacities[index]);
    const auto [first, second] = std::minmax(link.from, link.to);
    if (first == second) {
      const Point centre{places_[first].x, places_[first].y + 2 * radius_};
      canvas_.circle(centre, 2 * radius_, link_style, tip);
    } else {
      canvas_.curve(places_[first], places_[second], bends_[index], link_style, tip);
    }
  }

  // Names the bottlenecks' ends, then in a small network all other nodes, where there is room.
  void label_nodes() {
    constexpr std::size_t most_labels = 80;
    std::vector<Index> nodes;
    for (const Index link : result_.bottlenecks) {
      if (nodes.size() >= most_labels) break;
      nodes.insert(nodes.end(), {network_.links[link].from, network_.links[link].to});
    }
    for (Index node = 0; places_.size() <= most_labels && node < places_.size(); ++node) {
      nodes.push_back(node);
    }
    std::vector<std::pair<Point, double>> taken;  // Each label's middle and half its width.
    for (const Index node : nodes) {
      const std::string name = network_.nodes[node];
      const Point at{places_[node].x, places_[node].y - radius_ - 4};
      const double half_width = 3 * static_cast<double>(name.size()) + 2;
      const bool overlaps = std::any_of(taken.begin(), taken.end(), [&](const auto& other) {
        return std::abs(other.first.x - at.x) < other.second + half_width &&
               std::abs(other.first.y - at.y) < 11;
      });
      if (overlaps) continue;
      taken.emplace_back(at, half_width);
      canvas_.text(at, name, {.size = 10, .anchor = plot::Anchor::middle, .halo = true});
    }
  }

  const NetworkData& network_;
  const RoutingResult& result_;
  plot::Canvas canvas_;
  double radius_;
  std::vector<Point> places_;
  std::vector<double> bends_;
};

}  // namespace

std::string routing_svg(const NetworkInstance& network, const RoutingResult& result) {
  depround::detail::require_count(result.loads.size(), network->links.size(), "loads");
  depround::detail::require_count(result.capacities.size(), network->links.size(), "capacities");
  return RoutingPicture(*network, result).svg();
}

}  // namespace depround::io
