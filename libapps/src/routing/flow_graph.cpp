#include "routing/flow_graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace depround::routing {

FlowGraph::FlowGraph(const NetworkData& network, std::span<const double> capacities,
                     Disjoint disjoint)
    : exit_offset_(disjoint == Disjoint::node ? static_cast<Index>(network.nodes.size()) : 0),
      starts_(network.nodes.size() + exit_offset_ + 1, 0) {
  std::vector<std::pair<Index, Arc>> leaving;
  const auto add_edge = [&leaving](Index from, Index to, Index link, bool two_way) {
    const auto edge = static_cast<Index>(leaving.size() / 2);
    leaving.emplace_back(from, Arc{to, edge, link, 1, true, two_way});
    leaving.emplace_back(to, Arc{from, edge, link, -1, two_way, true});
  };
  const bool split = disjoint == Disjoint::node;
  for (Index node = 0; node < exit_offset_; ++node) add_edge(entry(node), exit(node), none, false);
  for (Index index = 0; index < network.links.size(); ++index) {
    const Link& link = network.links[index];
    if (capacities[index] == 0 || link.from == link.to) continue;
    add_edge(exit(link.from), entry(link.to), index, !network.directed && !split);
    if (!network.directed && split) add_edge(exit(link.to), entry(link.from), index, false);
  }

  for (const auto& [from, arc] : leaving) ++starts_[from + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::vector<std::size_t> next = starts_;
  arcs_.resize(leaving.size());
  for (const auto& [from, arc] : leaving) arcs_[next[from]++] = arc;
}

IndexLists FlowGraph::take_paths(Flow& flow, Index source, Index target) const {
  const auto carries = [&flow](const Arc& arc) { return flow[arc.edge] == arc.direction; };
  IndexLists paths;
  std::vector<Index> path;
  for (const Arc& first : arcs(exit(source))) {
    if (!carries(first)) continue;
    path.clear();
    for (const Arc* arc = &first;;) {
      flow[arc->edge] = 0;
      if (arc->link != none) path.push_back(arc->link);
      if (arc->to == entry(target)) break;
      const auto onward = arcs(arc->to);
      arc = &*std::find_if(onward.begin(), onward.end(), carries);
    }
    paths.push_back(path);
  }
  return paths;
}

}  // namespace depround::routing
