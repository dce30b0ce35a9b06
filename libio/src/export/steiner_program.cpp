#include <fmt/core.h>

#include <utility>

#include "export/program.hpp"
#include "text/strings.hpp"

namespace depround::io::mip {
namespace {

/// One direction of an edge, and the variable that lets flow take it.
struct Direction {
  Index tail = 0;
  Index head = 0;
  Index variable = 0;
};

std::vector<Direction> add_edges(Program& program, const SteinerData& data) {
  for (std::size_t i = 0; i < data.edges.size(); ++i) {
    program.add('x', Domain::binary, data.costs[i],
                fmt::format("edge {} - {}", text::quote(data.vertices[data.edges[i].u]),
                            text::quote(data.vertices[data.edges[i].v])));
  }
  std::vector<Direction> directions;
  for (Index i = 0; i < data.edges.size(); ++i) {
    const auto [u, v] = data.edges[i];
    if (u == v) continue;
    const Index ahead = program.add('a', Domain::unit_interval, 0);
    const Index back = program.add('a', Domain::unit_interval, 0);
    program.require({{ahead, 1}, {back, 1}, {i, -1}}, Relation::at_most, 0);
    directions.insert(directions.end(), {{u, v, ahead}, {v, u, back}});
  }
  return directions;
}

/// For each vertex, the term that makes it the root, if it may be. Without a given root, some
/// vertex of the smallest group serves.
std::vector<std::vector<Term>> add_roots(Program& program, const SteinerData& data,
                                         std::optional<Index> root) {
  std::span<const Index> candidates = root ? std::span{&*root, 1} : data.members[0];
  for (std::size_t group = 0; group < data.groups.size() && !root; ++group) {
    if (data.members[group].size() < candidates.size()) candidates = data.members[group];
  }
  std::vector<std::vector<Term>> supply(data.vertices.size());
  std::vector<Term> choice;
  for (const Index vertex : candidates) {
    const Index variable =
        program.add('s', Domain::binary, 0, "root " + text::quote(data.vertices[vertex]));
    supply[vertex].push_back({variable, 1});
    choice.push_back({variable, 1});
  }
  program.require(std::move(choice), Relation::equal, 1);
  return supply;
}

}  // namespace

Program program_of(const SteinerData& data, const Constraints& constraints) {
  const auto root = constraints.root ? constraints.root : data.root;
  if (root && *root >= data.vertices.size()) throw InvalidOption("the root is not a vertex");
  require_manageable(2.0 * data.edges.size() * data.groups.size());
  Program program{
      .title = "Group Steiner tree: x buys an edge, a directs it, f flows from root s to a group."};
  const std::vector<Direction> directions = add_edges(program, data);
  if (data.groups.size() == 0) return program;
  const std::vector<std::vector<Term>> supply = add_roots(program, data, root);
  for (std::size_t group = 0; group < data.groups.size(); ++group) {
    std::vector<std::vector<Term>> surplus = supply;
    for (const Direction& direction : directions) {
      const Index flow = program.add('f', Domain::non_negative, 0);
      program.require({{flow, 1}, {direction.variable, -1}}, Relation::at_most, 0);
      surplus[direction.tail].push_back({flow, -1});
      surplus[direction.head].push_back({flow, 1});
    }
    // Only the group's vertices may keep some of the root's unit.
    std::vector<Relation> relations(surplus.size(), Relation::equal);
    for (const Index vertex : data.members[group]) relations[vertex] = Relation::at_least;
    for (std::size_t vertex = 0; vertex < surplus.size(); ++vertex) {
      program.require(std::move(surplus[vertex]), relations[vertex], 0);
    }
  }
  return program;
}

}  // namespace depround::io::mip
