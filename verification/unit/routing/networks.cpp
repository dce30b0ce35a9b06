#include "networks.hpp"

#include <array>
#include <random>
#include <utility>

#include "brute_force.hpp"

namespace routing_tests {

Pick seeded_pick(std::uint64_t seed) {
  return [rng = std::mt19937_64(seed)](Index count) mutable {
    return static_cast<Index>(rng() % count);
  };
}

depround::NetworkData network_of(Index nodes, std::vector<depround::Link> links,
                                 std::vector<depround::Demand> demands) {
  depround::NetworkData network{.nodes = depround::Ids::numbered(nodes),
                                .link_ids = depround::Ids::numbered(links.size()),
                                .demand_ids = depround::Ids::numbered(demands.size())};
  network.links = std::move(links);
  network.demands = std::move(demands);
  return network;
}

Case tiny_case(const Pick& pick) {
  constexpr std::array capacities{10.0, 10.0, 10.0, 10.0, 7.0, 25.0, 0.3, 0.0};
  constexpr std::array units{1.0, 0.1, 1e7 / 3};
  const Index nodes = 3 + pick(4);
  std::vector<depround::Link> links(nodes + 2 + pick(5));
  for (auto& link : links) link = {pick(nodes), pick(nodes), capacities.at(pick(8))};
  depround::NetworkData network = network_of(nodes, links, {});
  network.directed = pick(4) == 3;

  const double unit = units.at(pick(3));
  network.demands.resize(1 + pick(4));
  network.demand_ids = depround::Ids::numbered(network.demands.size());
  for (depround::Demand& demand : network.demands) {
    demand = {pick(nodes), pick(nodes), unit * pick(12)};
    if (pick(3) == 2) demand.path_count = 1 + pick(3);
    if (pick(4) == 3 && demand.source != demand.target) {
      for (const Path& path : simple_paths(network, demand)) {
        if (pick(4) < 3) demand.admissible_paths.push_back(path);
      }
    }
    if (pick(3) == 2) demand.hop_limit = pick(5);
  }
  depround::RoutingConstraints constraints{.paths = 1 + pick(2), .allow_fewer = true};
  if (const Index kind = pick(3); kind > 0) {
    constraints.disjoint = kind == 1 ? depround::Disjoint::link : depround::Disjoint::node;
  }
  return {depround::NetworkInstance(std::move(network)), constraints};
}

depround::NetworkData torus(Index side, Index demands, std::uint64_t seed) {
  const Pick pick = seeded_pick(seed);
  const Index nodes = side * side;
  std::vector<depround::Link> links;
  for (Index node = 0; node < nodes; ++node) {
    links.push_back({node, node - node % side + (node + 1) % side, 80.0 + 10 * pick(5)});
    links.push_back({node, (node + side) % nodes, 80.0 + 10 * pick(5)});
  }
  std::vector<depround::Demand> pairs;
  while (pairs.size() < demands) {
    const Index source = pick(nodes);
    pairs.push_back({source, (source + 1 + pick(nodes - 1)) % nodes, 1.0 + pick(30), 1 + pick(3)});
  }
  return network_of(nodes, std::move(links), std::move(pairs));
}

}  // namespace routing_tests
