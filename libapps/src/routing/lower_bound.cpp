#include "routing/lower_bound.hpp"

#include <algorithm>
#include <utility>

#include "routing/cut_bound.hpp"

namespace depround::routing {

LowerBound::LowerBound(const Problem& problem, const search::SearchControl& control)
    : problem_(problem),
      control_(control),
      finder_(problem),
      proof_{std::vector<double>(problem.link_count(), 0),
             std::vector<double>(problem.requests.size(), 0)} {
  try_node_cuts(true, !problem.network.directed);
  if (problem.network.directed) try_node_cuts(false, true);
  try_narrow_links();
}

void LowerBound::try_node_cuts(bool leaving, bool entering) {
  std::vector<std::vector<PricedDemand>> ending_at(problem_.network.nodes.size());
  for (const Index demand : problem_.by_amount) {
    const Request& request = problem_.requests[demand];
    if (!request.loads_links()) continue;
    const PricedDemand crossing{request.amount, static_cast<double>(request.count)};
    if (leaving) ending_at[request.source].push_back(crossing);
    if (entering) ending_at[request.target].push_back(crossing);
  }
  std::vector<PricedLink> cut;
  for (Index node = 0; node < ending_at.size(); ++node) {
    cut.clear();
    for (const Arc& arc : problem_.link_graph.arcs(node)) {
      if (leaving ? arc.outward : arc.inward) cut.push_back({1, problem_.capacities[arc.link]});
    }
    value_ = integral_bound(cut, ending_at[node], problem_.unit, value_);
  }
}

void LowerBound::try_narrow_links() {
  constexpr std::size_t demands_tried = 64;
  std::vector<double> widths = problem_.capacities;
  std::sort(widths.begin(), widths.end());
  widths.erase(std::unique(widths.begin(), widths.end()), widths.end());
  std::erase(widths, 0.0);
  std::vector<double> narrow(problem_.link_count());
  for (const Index demand :
       std::span(problem_.by_amount).first(std::min(demands_tried, problem_.by_amount.size()))) {
    const Request& request = problem_.requests[demand];
    if (!request.loads_links() || control_.expired()) continue;
    const auto can_avoid = [&](double width) {
      std::transform(problem_.capacities.begin(), problem_.capacities.end(), narrow.begin(),
                     [width](double capacity) { return capacity <= width ? 1 : 0; });
      finder_.set_prices(narrow);
      // Unless the costs are too coarse, a bundle without narrow links costs far less than one.
      const Cost dear = problem_.top_cost / 2;
      return finder_.find(request).least_cost < dear || dear < (Cost{1} << 30U);
    };
    const auto useful = std::partition_point(widths.begin(), widths.end(), [&](double width) {
      return request.amount / width > value_;
    });
    const auto unavoidable = std::partition_point(widths.begin(), useful, can_avoid);
    if (unavoidable != useful) value_ = request.amount / *unavoidable;
  }
}

double LowerBound::try_prices(std::span<const double> prices, double time_share,
                              const Offer& offer) {
  finder_.set_prices(prices);
  std::vector<double> least_costs(problem_.requests.size(), 0);
  for (const Index demand : problem_.by_target) {
    if (!problem_.requests[demand].loads_links()) continue;
    if (control_.expired(time_share)) break;
    Found found = finder_.find(problem_.requests[demand]);
    least_costs[demand] = static_cast<double>(found.least_cost);
    if (offer && found.paths) offer(demand, std::move(*found.paths));
  }

  // The proof is about the whole costs that the searches used, not the prices asked for.
  std::vector<double> costs(finder_.costs().begin(), finder_.costs().end());
  std::vector<PricedLink> links;
  double scale = 0;
  for (std::size_t link = 0; link < costs.size(); ++link) {
    if (problem_.capacities[link] > 0) links.push_back({costs[link], problem_.capacities[link]});
    scale += costs[link] * problem_.capacities[link];
  }
  std::vector<PricedDemand> demands;
  for (const Index demand : problem_.by_amount) {
    demands.push_back({problem_.requests[demand].amount, least_costs[demand]});
  }
  value_ = integral_bound(links, demands, problem_.unit, value_);

  const double fractional = fractional_bound(links, demands);
  if (fractional <= proof_.value) return fractional;
  for (double& cost : costs) cost /= scale;
  for (double& cost : least_costs) cost /= scale;
  proof_ = {std::move(costs), std::move(least_costs), fractional};
  return fractional;
}

void LowerBound::try_cut(std::span<const double> prices, double time_share) {
  double top = 0;
  for (const double price : prices) top = std::max(top, price);
  std::vector<double> cut;
  for (const double price : prices) cut.push_back(price > top / 3 ? 1 : 0);
  if (cut == last_cut_) return;
  last_cut_ = std::move(cut);
  try_prices(last_cut_, time_share);
}

}  // namespace depround::routing
