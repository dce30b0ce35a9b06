#include "depround/routing.hpp"

#include <algorithm>
#include <utility>

#include "routing/first_routing.hpp"
#include "routing/guarantee.hpp"
#include "routing/methods.hpp"
#include "routing/paper.hpp"

namespace depround {
namespace {

routing::Answer route_by(Method method, const routing::Run& run) {
  if (method == Method::paper) return routing::route_as_in_paper(run);
  return method == Method::greedy ? routing::route_greedily(run) : routing::route_best(run);
}

void describe_loads(const routing::Problem& problem, const routing::Routing& chosen,
                    RoutingResult& result) {
  for (const routing::Bundle& bundle : chosen) result.routes.push_back(bundle.paths());
  result.loads = problem.loads(chosen);
  result.capacities = problem.capacities;
  result.outcome.objective = problem.congestion(result.loads);
  const double full = result.outcome.objective * (1 - routing::congestion_tolerance);
  for (Index link = 0; link < problem.link_count() && full > 0; ++link) {
    if (problem.utilisation(link, result.loads[link]) >= full) result.bottlenecks.push_back(link);
  }
}

}  // namespace

RoutingResult solve_routing(const NetworkInstance& network, const RoutingOptions& options) {
  const search::SearchControl control(options.search);
  RoutingResult result{.constraints = options.constraints};
  Outcome& outcome = result.outcome;
  routing::Problem problem(*network, options.constraints);
  const routing::Routing shortest =
      routing::first_routing(problem, options.constraints.allow_fewer, control, outcome.notes);
  routing::LowerBound bound(problem, control);
  routing::Answer answer = route_by(options.search.method, {problem, shortest, control, bound});

  describe_loads(problem, answer.routing, result);
  const bool closed = bound.meets(outcome.objective);
  outcome.seed = options.search.seed;
  outcome.bound = closed ? outcome.objective : bound.value();
  outcome.method = std::move(answer.method);
  outcome.guarantee =
      answer.rounding ? routing::in_words(*answer.rounding, answer.lp_bound) : "none for greedy";
  outcome.stop_reason = control.stop_reason(closed);
  // The default ends its search a little early, to leave time for shortening paths.
  if (outcome.stop_reason == StopReason::effort_spent && control.timed() &&
      options.search.method == Method::best) {
    outcome.stop_reason = StopReason::time_limit;
  }
  result.rounding = answer.rounding;
  if (std::any_of(problem.requests.begin(), problem.requests.end(),
                  [](const routing::Request& request) { return request.listed; })) {
    result.bound_scope = BoundScope::candidates;
  }
  return result;
}

FractionalRouting relax_routing(const NetworkInstance& network, const RoutingOptions& options) {
  const search::SearchControl control(options.search);
  routing::Problem problem(*network, options.constraints);
  std::vector<std::string> notes;
  const routing::Routing shortest =
      routing::first_routing(problem, options.constraints.allow_fewer, control, notes);
  return routing::relax_as_in_paper(problem, shortest, control).fractional;
}

}  // namespace depround
