#include "brute_force.hpp"

#include <algorithm>
#include <limits>
#include <set>

namespace routing_tests {
namespace {

Index other_end(const depround::Link& link, Index node) {
  return link.from == node ? link.to : link.from;
}

void extend_paths(const depround::NetworkData& network, Index target, std::vector<Index> visited,
                  const Path& path, std::vector<Path>& paths) {
  const Index at = visited.back();
  if (at == target) return paths.push_back(path);
  for (Index index = 0; index < network.links.size(); ++index) {
    const depround::Link& link = network.links[index];
    if (link.from != at && (network.directed || link.to != at)) continue;
    if (std::count(visited.begin(), visited.end(), other_end(link, at)) > 0) continue;
    Path longer = path;
    longer.push_back(index);
    visited.push_back(other_end(link, at));
    extend_paths(network, target, visited, longer, paths);
    visited.pop_back();
  }
}

std::set<Path> permitted_paths(const depround::NetworkData& network,
                               const depround::Demand& demand) {
  std::set<Path> paths;
  for (std::size_t i = 0; i < demand.admissible_paths.size(); ++i) {
    paths.emplace(demand.admissible_paths[i].begin(), demand.admissible_paths[i].end());
  }
  if (paths.empty()) {
    for (const Path& path : simple_paths(network, demand)) paths.insert(path);
  }
  std::erase_if(paths, [&](const Path& path) {
    return (demand.hop_limit && path.size() > *demand.hop_limit) ||
           std::any_of(path.begin(), path.end(),
                       [&](Index link) { return network.links[link].capacity == 0.0; });
  });
  return paths;
}

bool is_disjoint(const Case& test, const depround::Demand& demand, const Choice& choice) {
  if (!test.constraints.disjoint && !demand.admissible_paths.empty()) return true;
  std::set<Index> links;
  std::set<Index> nodes;
  for (const Path& path : choice) {
    Index at = demand.source;
    for (const Index link : path) {
      at = other_end(test.network->links[link], at);
      const bool shares_node = at != demand.target && !nodes.insert(at).second;
      if (!links.insert(link).second) return false;
      if (shares_node && test.constraints.disjoint == depround::Disjoint::node) return false;
    }
  }
  return true;
}

void try_choices(const Case& test, const std::vector<std::vector<Choice>>& choices,
                 std::size_t demand, const std::vector<double>& loads, double& best) {
  const double congestion = congestion_of(*test.network, loads);
  if (congestion >= best) return;
  if (demand == choices.size()) {
    best = congestion;
    return;
  }
  for (const Choice& choice : choices[demand]) {
    std::vector<double> more = loads;
    for (const Path& path : choice) {
      for (const Index link : path) more[link] += test.network->demands[demand].amount;
    }
    try_choices(test, choices, demand + 1, more, best);
  }
}

}  // namespace

std::vector<Path> simple_paths(const depround::NetworkData& network,
                               const depround::Demand& demand) {
  std::vector<Path> paths;
  extend_paths(network, demand.target, {demand.source}, {}, paths);
  return paths;
}

Index paths_asked(const Case& test, const depround::Demand& demand) {
  return demand.path_count.value_or(test.constraints.paths.value_or(0));
}

std::vector<Choice> valid_choices(const Case& test, const depround::Demand& demand) {
  if (demand.source == demand.target) return {Choice(paths_asked(test, demand))};
  const std::set<Path> paths = permitted_paths(*test.network, demand);
  std::vector<Choice> choices{{}};
  for (Index size = 1; size <= paths_asked(test, demand); ++size) {
    std::vector<Choice> larger;
    for (const Choice& choice : choices) {
      auto path = choice.empty() ? paths.begin() : paths.upper_bound(choice.back());
      for (; path != paths.end(); ++path) {
        larger.push_back(choice);
        larger.back().push_back(*path);
        if (!is_disjoint(test, demand, larger.back())) larger.pop_back();
      }
    }
    if (larger.empty()) break;
    choices = std::move(larger);
  }
  return choices;
}

std::vector<double> loads_of(const depround::NetworkData& network,
                             const std::vector<depround::IndexLists>& routes) {
  std::vector<double> loads(network.links.size(), 0);
  for (std::size_t demand = 0; demand < routes.size(); ++demand) {
    for (const Index link : routes[demand].items()) loads[link] += network.demands[demand].amount;
  }
  return loads;
}

double congestion_of(const depround::NetworkData& network, const std::vector<double>& loads) {
  double worst = 0;
  for (std::size_t link = 0; link < loads.size(); ++link) {
    if (loads[link] > 0) worst = std::max(worst, loads[link] / *network.links[link].capacity);
  }
  return worst;
}

double optimal_congestion(const Case& test) {
  std::vector<std::vector<Choice>> choices;
  for (const auto& demand : test.network->demands) choices.push_back(valid_choices(test, demand));
  double best = std::numeric_limits<double>::infinity();
  try_choices(test, choices, 0, std::vector<double>(test.network->links.size(), 0), best);
  return best;
}

std::string fault_in(const Case& test, const std::vector<depround::IndexLists>& routes) {
  if (routes.size() != test.network->demands.size()) return "the number of routes";
  for (std::size_t demand = 0; demand < routes.size(); ++demand) {
    Choice choice;
    for (std::size_t path = 0; path < routes[demand].size(); ++path) {
      choice.emplace_back(routes[demand][path].begin(), routes[demand][path].end());
    }
    std::sort(choice.begin(), choice.end());
    const std::vector<Choice> valid = valid_choices(test, test.network->demands[demand]);
    if (std::count(valid.begin(), valid.end(), choice) == 0) {
      return "demand " + test.network->demand_ids[demand];
    }
  }
  return "";
}

}  // namespace routing_tests
