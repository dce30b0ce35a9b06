#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "commands/commands.hpp"
#include "commands/instance_input.hpp"
#include "commands/solver_run.hpp"
#include "depround/io/results.hpp"
#include "depround/io/routing_plot.hpp"
#include "depround/routing.hpp"

namespace depround::cli {
namespace {

constexpr std::size_t route_rows_shown = 5;

std::string joined_links(const NetworkData& network, std::span<const Index> links) {
  std::string text;
  for (const Index link : links) text += (text.empty() ? "" : " ") + network.link_ids[link];
  return text;
}

std::string link_ends(const NetworkData& network, Index link) {
  return fmt::format("{} {} {}", network.nodes[network.links[link].from],
                     network.directed ? "->" : "-", network.nodes[network.links[link].to]);
}

std::string load_table(const NetworkData& network, const RoutingResult& result, std::size_t rows) {
  const auto utilisation = [&](Index link) {
    return result.capacities[link] > 0 ? result.loads[link] / result.capacities[link] : 0;
  };
  std::vector<Index> links(network.links.size());
  std::iota(links.begin(), links.end(), Index{0});
  std::stable_sort(links.begin(), links.end(),
                   [&](Index a, Index b) { return utilisation(a) > utilisation(b); });
  links.resize(std::min(links.size(), rows));
  std::size_t width = 4;
  for (const Index link : links) width = std::max(width, network.link_ids[link].size());
  const auto row = [width](const auto&... cells) {
    return fmt::format("{1:<{0}}  {2:>12}  {3:>12}  {4:>13}  {5}\n", width, cells...);
  };
  std::string table = "\n" + row("link", "load", "capacity", "load/capacity", "ends");
  for (const Index link : links) {
    table +=
        row(network.link_ids[link], readable(result.loads[link]), readable(result.capacities[link]),
            fmt::format("{:.6g}", utilisation(link)), link_ends(network, link));
  }
  return table;
}

std::string path_listing(const NetworkData& network, const RoutingResult& result) {
  std::string text;
  for (std::size_t i = 0; i < network.demands.size(); ++i) {
    const Demand& demand = network.demands[i];
    text += fmt::format("\ndemand {}: {} from {} to {}\n", network.demand_ids[i],
                        readable(demand.amount), network.nodes[demand.source],
                        network.nodes[demand.target]);
    if (result.routes[i].empty()) text += "  no path\n";
    for (std::size_t path = 0; path < result.routes[i].size(); ++path) {
      Index at = demand.source;
      text += "  " + network.nodes[at];
      for (const Index link : result.routes[i][path]) {
        at = network.links[link].from == at ? network.links[link].to : network.links[link].from;
        text += fmt::format(" -[{}]- {}", network.link_ids[link], network.nodes[at]);
      }
      text += "\n";
    }
  }
  return text;
}

std::vector<SolverRun::Line> route_lines(const NetworkData& network, const RoutingResult& result) {
  constexpr std::size_t bottlenecks_shown = 12;
  std::size_t paths = 0;
  std::size_t hops = 0;
  for (const IndexLists& route : result.routes) {
    paths += route.size();
    hops += route.items().size();
  }
  const std::size_t shown = std::min(result.bottlenecks.size(), bottlenecks_shown);
  std::string bottlenecks = joined_links(network, std::span(result.bottlenecks).first(shown));
  if (shown < result.bottlenecks.size()) {
    bottlenecks += fmt::format(" and {} more", result.bottlenecks.size() - shown);
  }
  return {{"bound for", result.bound_scope == BoundScope::all_routings
                            ? "all routings"
                            : "the candidates only: the admissible paths that the file lists"},
          {"paths", fmt::format("{} for {} demand{}, {} hop{} in all", paths, result.routes.size(),
                                result.routes.size() == 1 ? "" : "s", hops, hops == 1 ? "" : "s")},
          {"bottlenecks", shown == 0 ? "none" : bottlenecks}};
}

class RouteCommand : public Command {
 public:
  void describe(Arguments& arguments) override {
    arguments.about("Give each demand disjoint paths, keeping the busiest link as idle as possible",
                    "depround route network.txt --paths 2 --capacity 1000 --plot load.svg");
    input_.describe(arguments, InstanceInput::Kind::network);
    arguments.option("--paths", "L", paths_, "Paths for each demand that has no count of its own");
    arguments.option("--capacity", "C", capacity_, "Give every link this capacity");
    arguments.choice("--disjoint", disjoint_, {"link", "node"},
                     "What a demand's paths may not share (default: link, but admissible paths "
                     "need only differ)");
    arguments.flag("--allow-fewer", allow_fewer_,
                   "Where a demand has too few paths, route as many as exist");
    arguments.flag("--full", full_, "List every link's load and every path in the summary");
    run_.describe(arguments);
  }

  ExitStatus run() override {
    const NetworkInstance network = input_.read_network();
    if (network->demands.empty()) {
      throw InvalidOption(input_.path() +
                          " has no demands; pass --demands FILE, a CSV table with the columns "
                          "source, target and amount, or make some with "
                          "`depround generate route --graph FILE --demands N`");
    }
    const RoutingResult result = solve_routing(network, {constraints(), run_.start()});
    std::string details =
        load_table(*network, result, full_ ? network->links.size() : route_rows_shown);
    details += full_ ? path_listing(*network, result)
                     : "(--full or --json gives every link's load and every path)\n";
    run_.finish(result.outcome,
                {.objective_name = "congestion",
                 .lines = route_lines(*network, result),
                 .details = std::move(details),
                 .json = [&] { return io::result_json(network, result, input_.options()); },
                 .svg = [&] { return io::routing_svg(network, result); }});
    return exit_done;
  }

 private:
  [[nodiscard]] RoutingConstraints constraints() const {
    RoutingConstraints constraints{.capacity = capacity_, .allow_fewer = allow_fewer_};
    if (paths_) {
      if (*paths_ > std::numeric_limits<Index>::max()) throw InvalidOption("--paths is too large");
      constraints.paths = static_cast<Index>(*paths_);
    }
    if (!disjoint_.empty()) {
      constraints.disjoint = disjoint_ == "link" ? Disjoint::link : Disjoint::node;
    }
    return constraints;
  }

  InstanceInput input_;
  SolverRun run_;
  std::optional<std::uint64_t> paths_;
  std::optional<double> capacity_;
  std::string disjoint_;
  bool allow_fewer_ = false;
  bool full_ = false;
};

}  // namespace

std::unique_ptr<Command> make_route_command() { return std::make_unique<RouteCommand>(); }

}  // namespace depround::cli
