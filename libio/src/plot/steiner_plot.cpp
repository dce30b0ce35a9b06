#include "depround/io/steiner_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "plot/canvas.hpp"
#include "plot/layout.hpp"

namespace depround::io {
namespace plot {
namespace {

class SteinerPicture {
 public:
  SteinerPicture(const SteinerData& data, const SteinerResult& result)
      : data_(data),
        result_(result),
        canvas_(fmt::format("Group Steiner tree of cost {:.10g}", result.outcome.objective),
                fmt::format("lower bound {:.10g}; {} vertices, {} edges, {} groups",
                            result.outcome.bound, data.vertices.size(), data.edges.size(),
                            data.groups.size())),
        places_(place_vertices(data.vertices.size(), data.edges, data.coordinates)),
        radius_(std::max(2.0, mark_radius(data.members.items().size() + places_.size() / 20))),
        only_terminals_(data.members.items().size() == data.groups.size()) {}

  std::string draw() {
    draw_edges();
    draw_groups();
    if (result_.root) {
      const Style mark{.stroke = ink, .width = 2};
      canvas_.square(places_[*result_.root], radius_ + 5, mark,
                     "root " + data_.vertices[*result_.root]);
      canvas_.legend(Symbol::square, mark, "root");
    }
    return canvas_.svg();
  }

 private:
  static constexpr std::size_t most_labels = 100;

  [[nodiscard]] Segment segment(Edge edge) const { return {places_[edge.u], places_[edge.v]}; }

  [[nodiscard]] std::string colour(Index group) const {
    return only_terminals_ ? red : category_colour(group);
  }

  void draw_edges() {
    const Style graph{.stroke = faint, .width = data_.edges.size() > 20'000 ? 0.4 : 0.8};
    const Style tree{.stroke = ink, .width = result_.edges.size() > 2'000 ? 1.0 : 2.2};
    std::vector<Segment> segments;
    for (const Edge edge : data_.edges) segments.push_back(segment(edge));
    canvas_.lines(segments, graph);
    segments.clear();
    for (const Index edge : result_.edges) segments.push_back(segment(data_.edges[edge]));
    canvas_.lines(segments, tree);
    canvas_.legend(Symbol::line, graph, "edge");
    canvas_.legend(Symbol::line, tree, "tree");
  }

  void draw_groups() {
    std::vector<bool> in_tree(places_.size(), false);
    for (const Index vertex : result_.vertices) in_tree[vertex] = true;
    std::vector<std::vector<Index>> met_at(places_.size());
    for (Index group = 0; group < data_.groups.size(); ++group) {
      const auto members = data_.members[group];
      std::vector<Point> points;
      for (const Index member : members) points.push_back(places_[member]);
      canvas_.dots(points, radius_, colour(group));
      const auto met = std::find_if(members.begin(), members.end(),
                                    [&](Index member) { return in_tree[member]; });
      if (met != members.end()) met_at[*met].push_back(group);
    }
    for (const Index vertex : result_.vertices) {
      if (!met_at[vertex].empty()) draw_meeting(vertex, met_at[vertex]);
    }
    if (only_terminals_) {
      canvas_.legend(Symbol::dot, {.fill = red, .stroke = ink}, "terminal");
      return;
    }
    canvas_.legend(Symbol::dot, {.fill = colour(0)}, "member, in its group's colour");
    canvas_.legend(Symbol::dot, {.fill = colour(0), .stroke = ink, .width = 1.5},
                   "where the tree meets the group");
  }

  void draw_meeting(Index vertex, const std::vector<Index>& groups) {
    std::string names;
    for (const Index group : groups) names += (names.empty() ? "" : ", ") + data_.groups[group];
    const Point place = places_[vertex];
    canvas_.circle(place, radius_ + (only_terminals_ ? 0 : 1.5),
                   {.fill = colour(groups.front()), .stroke = ink, .width = 1.3},
                   fmt::format("vertex {} meets group {}", data_.vertices[vertex], names));
    if (data_.groups.size() > most_labels) return;
    if (groups.size() > 2) {
      names = fmt::format("{} and {} more", data_.groups[groups.front()], groups.size() - 1);
    }
    canvas_.text({place.x + radius_ + 3, place.y - radius_ - 1},
                 only_terminals_ ? data_.vertices[vertex] : names, {.size = 10, .halo = true});
  }

  const SteinerData& data_;
  const SteinerResult& result_;
  Canvas canvas_;
  std::vector<Point> places_;
  double radius_;
  bool only_terminals_;
};

}  // namespace
}  // namespace plot

std::string steiner_svg(const SteinerInstance& instance, const SteinerResult& result) {
  return plot::SteinerPicture(*instance, result).draw();
}

}  // namespace depround::io
