#include <random>
#include <utility>

#include "routing/equilibrium.hpp"
#include "routing/greedy.hpp"
#include "routing/methods.hpp"
#include "routing/paper.hpp"

namespace depround::routing {
namespace {

// Tries for a bound with prices on the links that `routing` loads most.
void price_busy_links(const Run& run, const Routing& routing) {
  constexpr double price_sharpness = 20;
  if (run.bound.meets(run.problem.congestion(routing))) return;
  Mixture mixture = as_mixture(routing);
  Equilibrium equilibrium(run.problem, mixture);
  equilibrium.refresh(price_sharpness);
  run.bound.try_prices(equilibrium.prices(), 1);
  run.bound.try_cut(equilibrium.prices(), 1);
}

}  // namespace

Answer route_as_in_paper(const Run& run) {
  const auto [fractional, prices] = relax_as_in_paper(run.problem, run.shortest, run.control);
  std::mt19937_64 rng(run.control.seed_for(0));
  Answer answer{.method = "paper: LP (7) and one draw",
                .rounding = fractional.guarantee,
                .lp_bound = fractional.candidate_bound};
  for (IndexLists& paths : round_routing(fractional, rng)) {
    answer.routing.emplace_back(std::move(paths));
  }
  // C* holds for the candidates alone. The same prices on all paths give a bound for the instance.
  run.bound.try_prices(prices, 1);
  price_busy_links(run, answer.routing);
  return answer;
}

Answer route_greedily(const Run& run) {
  Answer answer{run.shortest, "shortest paths"};
  const double congestion = run.problem.congestion(run.shortest);
  if (run.bound.meets(congestion)) return answer;
  Routing greedy = greedy_routing(run.problem, run.shortest, run.bound.value(), run.control, 1);
  if (run.problem.congestion(greedy) < congestion) answer = {std::move(greedy), "greedy"};
  price_busy_links(run, answer.routing);
  return answer;
}

}  // namespace depround::routing
