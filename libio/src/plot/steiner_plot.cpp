#include "depround/io/steiner_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "plot/canvas.hpp"
#include "plot/layout.hpp"

namespace depround::io {
namespace plot {
namespace {

/// Finds each label a corner of its mark where it covers no other label or mark.
class LabelCorners {
 public:
  void reserve_mark(Point centre, double radius) {
    taken_.push_back({centre.x - radius, centre.y - radius, 2 * radius, 2 * radius});
  }

  /// Writes nothing if no corner is free.
  void write(Canvas& canvas, Point mark, double gap, const std::string& words,
             const TextStyle& style) {
    const double width = 0.62 * style.size * static_cast<double>(words.size());
    const double picture_width = 2 * Canvas::frame().left + Canvas::frame().width;
    for (const double top : {mark.y - gap - style.size + 3, mark.y + gap - 3}) {
      for (const bool right : {true, false}) {
        const Frame box{right ? mark.x + gap : mark.x - gap - width, top, width, style.size};
        if (box.left < 0 || box.left + width > picture_width || is_taken(box)) continue;
        taken_.push_back(box);
        TextStyle placed = style;
        placed.anchor = right ? Anchor::start : Anchor::end;
        canvas.text({right ? box.left : box.left + width, top + 0.85 * style.size}, words, placed);
        return;
      }
    }
  }

 private:
  [[nodiscard]] bool is_taken(const Frame& a) const {
    return std::any_of(taken_.begin(), taken_.end(), [&](const Frame& b) {
      return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height &&
             b.top < a.top + a.height;
    });
  }

  std::vector<Frame> taken_;
};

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
    draw_labels();
    if (result_.root) {
      const Style mark{.stroke = ink, .width = 2};
      canvas_.square(places_[*result_.root], radius_ + 5, mark,
                     "root " + data_.vertices[*result_.root]);
      canvas_.legend(Symbol::square, mark, "root");
    }
    return canvas_.svg();
  }

 private:
  static constexpr std::size_t most_labelled_groups = 100;
  static constexpr std::size_t most_labelled_vertices = 40;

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
    if (places_.size() <= most_labelled_vertices) canvas_.dots(places_, 2.5, muted);
    segments.clear();
    for (const Index edge : result_.edges) segments.push_back(segment(data_.edges[edge]));
    canvas_.lines(segments, tree);
    canvas_.legend(Symbol::line, graph, "edge");
    canvas_.legend(Symbol::line, tree, "tree");
  }

  void draw_groups() {
    std::vector<bool> in_tree(places_.size(), false);
    for (const Index vertex : result_.vertices) in_tree[vertex] = true;
    for (Index group = 0; group < data_.groups.size(); ++group) {
      const auto members = data_.members[group];
      std::vector<Point> points;
      for (const Index member : members) points.push_back(places_[member]);
      canvas_.dots(points, radius_, colour(group));
      const auto met = std::find_if(members.begin(), members.end(),
                                    [&](Index member) { return in_tree[member]; });
      if (met != members.end()) met_at_[*met].push_back(group);
    }
    for (const auto& [vertex, groups] : met_at_) draw_meeting(vertex, groups);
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
    canvas_.circle(places_[vertex], radius_ + (only_terminals_ ? 0 : 1.5),
                   {.fill = colour(groups.front()), .stroke = ink, .width = 1.3},
                   fmt::format("vertex {} meets group {}", data_.vertices[vertex], names));
  }

  /// Names the groups where the tree meets them, and the vertices of a small graph.
  void draw_labels() {
    if (data_.groups.size() > most_labelled_groups) return;
    const auto gap = [&](Index vertex) { return radius_ + (result_.root == vertex ? 8 : 3); };
    LabelCorners corners;
    for (const auto& meeting : met_at_) corners.reserve_mark(places_[meeting.first], radius_);
    for (const auto& [vertex, groups] : met_at_) {
      std::string name = data_.groups[groups.front()];
      if (groups.size() > 1) name += fmt::format(" +{}", groups.size() - 1);
      corners.write(canvas_, places_[vertex], gap(vertex), name,
                    {.size = 10, .bold = true, .halo = true});
    }
    if (places_.size() > most_labelled_vertices) return;
    for (Index vertex = 0; vertex < places_.size(); ++vertex) {
      const auto meeting = met_at_.find(vertex);
      const std::string name = data_.vertices[vertex];
      if (meeting != met_at_.end() && data_.groups[meeting->second.front()] == name) continue;
      corners.write(canvas_, places_[vertex], gap(vertex), name,
                    {.size = 10, .colour = muted, .halo = true});
    }
  }

  const SteinerData& data_;
  const SteinerResult& result_;
  Canvas canvas_;
  std::vector<Point> places_;
  double radius_;
  bool only_terminals_;
  std::map<Index, std::vector<Index>> met_at_;  ///< The groups that the tree meets at a vertex.
};

}  // namespace
}  // namespace plot

std::string steiner_svg(const SteinerInstance& instance, const SteinerResult& result) {
  return plot::SteinerPicture(*instance, result).draw();
}

}  // namespace depround::io
