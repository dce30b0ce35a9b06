#include "instances/content.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "formats/simple_graph.hpp"

namespace depround::io::instances {
namespace {

formats::Topology topology_of(GraphData graph) {
  Ids positions = Ids::numbered(graph.edges.size());
  return {.graph = std::move(graph), .link_ids = std::move(positions)};
}

formats::Topology topology_of(NetworkData network) {
  formats::Topology topology{.link_ids = std::move(network.link_ids), .directed = network.directed};
  topology.graph.vertices = std::move(network.nodes);
  topology.graph.coordinates = std::move(network.coordinates);
  for (const Link& link : network.links) {
    topology.graph.edges.push_back({link.from, link.to});
    topology.capacities.push_back(link.capacity);
  }
  return topology;
}

/// A plain graph's edges as links, named by their positions in the file. Such a file often lists an
/// edge twice, so a repeat is a parallel link only if its weight differs.
formats::Topology distinct_links(const GraphData& graph, bool directed, Notes& notes) {
  const auto key = [&](Index i) {
    auto [u, v] = graph.edges[i];
    if (!directed && v < u) std::swap(u, v);
    return std::tuple{u, v, graph.edge_weights.empty() ? 0 : graph.edge_weights[i]};
  };
  std::vector<Index> kept(graph.edges.size());
  std::iota(kept.begin(), kept.end(), Index{0});
  const std::size_t loops =
      std::erase_if(kept, [&](Index i) { return graph.edges[i].u == graph.edges[i].v; });
  std::stable_sort(kept.begin(), kept.end(), [&](Index a, Index b) { return key(a) < key(b); });
  kept.erase(
      std::unique(kept.begin(), kept.end(), [&](Index a, Index b) { return key(a) == key(b); }),
      kept.end());
  if (kept.size() == graph.edges.size()) return topology_of(graph);
  std::sort(kept.begin(), kept.end());

  formats::Topology topology{
      .graph = {.vertices = graph.vertices, .coordinates = graph.coordinates}};
  std::vector<std::string> positions;
  for (const Index i : kept) {
    topology.graph.edges.push_back(graph.edges[i]);
    if (!graph.edge_weights.empty()) topology.graph.edge_weights.push_back(graph.edge_weights[i]);
    positions.push_back(std::to_string(i + 1));
  }
  topology.link_ids = Ids{std::move(positions)};
  notes.push_back(fmt::format(
      "dropped {} and {}", text::counted(graph.edges.size() - kept.size() - loops, "repeated edge"),
      text::counted(loops, "loop")));
  return topology;
}

}  // namespace

formats::Topology as_topology(Content content) {
  if (auto* graph = std::get_if<GraphData>(&content)) return topology_of(std::move(*graph));
  if (auto* network = std::get_if<NetworkData>(&content)) return topology_of(std::move(*network));
  if (auto* steiner = std::get_if<SteinerData>(&content)) {
    return topology_of(GraphData{.vertices = std::move(steiner->vertices),
                                 .edges = std::move(steiner->edges),
                                 .edge_weights = std::move(steiner->costs),
                                 .coordinates = std::move(steiner->coordinates)});
  }
  return std::get<formats::Topology>(std::move(content));
}

GraphData as_graph(Content content, Notes& notes) {
  return formats::simplified(as_topology(std::move(content)).graph, notes);
}

SteinerData as_steiner(Content content, Notes& notes) {
  if (auto* steiner = std::get_if<SteinerData>(&content)) return std::move(*steiner);
  GraphData graph = as_graph(std::move(content), notes);
  if (graph.edge_weights.size() < graph.edges.size()) {
    notes.emplace_back("the edges have no weights, so each costs 1");
    graph.edge_weights.assign(graph.edges.size(), 1);
  }
  return {.vertices = std::move(graph.vertices),
          .edges = std::move(graph.edges),
          .costs = std::move(graph.edge_weights),
          .coordinates = std::move(graph.coordinates)};
}

NetworkData as_network(Content content, bool directed, Notes& notes) {
  if (auto* network = std::get_if<NetworkData>(&content)) {
    network->directed = network->directed || directed;
    return std::move(*network);
  }
  const auto* plain = std::get_if<GraphData>(&content);
  formats::Topology topology =
      plain != nullptr ? distinct_links(*plain, directed, notes) : as_topology(std::move(content));
  GraphData& graph = topology.graph;
  if (topology.capacities.empty() && !graph.edge_weights.empty()) {
    notes.emplace_back("took the edge weights as capacities");
    topology.capacities.assign(graph.edge_weights.begin(), graph.edge_weights.end());
  }
  topology.capacities.resize(graph.edges.size());
  NetworkData network{.nodes = std::move(graph.vertices),
                      .link_ids = std::move(topology.link_ids),
                      .directed = topology.directed || directed,
                      .coordinates = std::move(graph.coordinates)};
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    network.links.push_back({graph.edges[i].u, graph.edges[i].v, topology.capacities[i]});
  }
  return network;
}

std::string listed(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

}  // namespace depround::io::instances
