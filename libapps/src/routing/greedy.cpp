#include "routing/greedy.hpp"

#include <algorithm>
#include <utility>

#include "routing/bundle_finder.hpp"

namespace depround::routing {
namespace {

double eighth_power(double x) {
  x *= x;
  x *= x;
  return x * x;
}

}  // namespace

Routing greedy_routing(const Problem& problem, Routing fallback, double bound,
                       const search::SearchControl& control, double time_share) {
  // Without a ceiling the price of one very narrow link would round all others to zero.
  constexpr double ceiling = 4;
  Routing routing = std::move(fallback);
  BundleFinder finder(problem);
  std::vector<double> loads(problem.link_count(), 0);
  std::vector<double> prices(problem.link_count());
  double level = bound;
  for (const Index demand : problem.by_amount) {
    const Request& request = problem.requests[demand];
    if (!request.loads_links()) continue;
    if (control.expired(time_share)) break;
    for (std::size_t link = 0; link < loads.size(); ++link) {
      const double per_load = problem.utilisation(link, 1 / level);
      const double after = (loads[link] + request.amount) * per_load;
      prices[link] = eighth_power(std::min(after, ceiling)) - eighth_power(loads[link] * per_load);
      prices[link] = std::max(prices[link], 0.0);
    }
    finder.set_prices(prices);
    if (Found found = finder.find(request); found.paths) {
      routing[demand] = Bundle(std::move(*found.paths));
    }
    routing[demand].add_to(loads, request.amount);
    for (const Use use : routing[demand].uses()) {
      level = std::max(level, problem.utilisation(use.link, loads[use.link]));
    }
  }
  return routing;
}

}  // namespace depround::routing
