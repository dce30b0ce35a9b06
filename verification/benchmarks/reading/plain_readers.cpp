#include "plain_readers.hpp"

#include <algorithm>
#include <fstream>

namespace depround::bench {

GraphInstance plain_edge_list(const std::string& path) {
  std::ifstream in{path};
  GraphData graph;
  Index largest = 0;
  for (Index u = 0, v = 0; in >> u >> v;) {
    largest = std::max({largest, u, v});
    if (u != v) graph.edges.push_back({std::min(u, v), std::max(u, v)});
  }
  const auto key = [](Edge edge) { return std::uint64_t{edge.u} << 32U | edge.v; };
  std::sort(graph.edges.begin(), graph.edges.end(),
            [&](Edge a, Edge b) { return key(a) < key(b); });
  graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
  graph.vertices = Ids::numbered(largest + 1, 0);
  return GraphInstance{std::move(graph)};
}

CoverageInstance plain_scp(const std::string& path) {
  std::ifstream in{path};
  Index element_count = 0;
  Index set_count = 0;
  in >> element_count >> set_count;
  CoverageData coverage{.elements = Ids::numbered(element_count), .sets = Ids::numbered(set_count)};
  coverage.weights.assign(element_count, 1);
  coverage.costs.resize(set_count);
  for (double& cost : coverage.costs) in >> cost;
  std::vector<std::vector<Index>> members(set_count);
  for (Index element = 0; element < element_count; ++element) {
    Index length = 0;
    in >> length;
    for (Index set = 0; length > 0 && in >> set; --length) members[set - 1].push_back(element);
  }
  for (const std::vector<Index>& list : members) coverage.members.push_back(list);
  return CoverageInstance{std::move(coverage)};
}

}  // namespace depround::bench
