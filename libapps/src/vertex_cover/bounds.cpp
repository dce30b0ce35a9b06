#include "vertex_cover/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "lp/solve.hpp"
#include "vertex_cover/branching.hpp"
#include "vertex_cover/cliques.hpp"
#include "vertex_cover/greedy.hpp"
#include "vertex_cover/relaxation.hpp"

namespace depround::vertex_cover {
namespace {

/// A time limit buys this many times the usual effort for bounds; the rest goes to the search.
std::size_t effort_factor(const search::SearchControl& control) { return control.timed() ? 4 : 1; }

/// The first-order steps for a clique relaxation of `problem` or of its components.
std::size_t clique_steps(const Problem& problem, const search::SearchControl& control) {
  constexpr std::size_t edge_visits = 40'000'000;
  const std::size_t steps = effort_factor(control) * edge_visits / (problem.edges.size() + 1);
  return std::clamp<std::size_t>(steps, 120, effort_factor(control) * 2500);
}

/// Only the bound matters here, and the first-order method reaches it sooner than simplex.
std::size_t solve_for_bound(const lp::Model& model, std::size_t known, std::size_t steps,
                            const search::SearchControl& control, double time_share) {
  const auto size = static_cast<double>(known);
  return whole_bound(lp::solve(model, control,
                               {.engine = lp::Engine::first_order,
                                .time_share = time_share,
                                .gap = std::clamp(0.05 / size, 1e-4, 1e-3),
                                .step_limit = steps,
                                .cutoff = std::nextafter(size - 1, lp::infinity)})
                         .bound);
}

}  // namespace

std::size_t whole_bound(double real) {
  return static_cast<std::size_t>(std::ceil(std::max(0.0, real)));
}

std::size_t quick_bound(const Problem& problem) {
  Flags matched(problem.vertex_count());
  std::size_t matching = 0;
  for (const Edge edge : problem.edges) {
    if (matched[edge.u] || matched[edge.v]) continue;
    matched[edge.u] = matched[edge.v] = 1;
    ++matching;
  }
  return std::max(highest_degrees(problem).size(), matching - std::min(matching, problem.slack()));
}

std::size_t clique_bound(const Problem& problem, std::span<const double> x, std::size_t known,
                         const search::SearchControl& control, double time_share) {
  if (control.expired(time_share)) return 0;
  // A vertex that the relaxation already takes adds nothing to a clique, and would use up edges.
  Flags taken(problem.vertex_count());
  std::transform(x.begin(), x.end(), taken.begin(), [](double value) { return value > 0.9; });
  const IndexLists cliques = clique_cover(problem, taken, control);
  if (cliques.size() == problem.edges.size() || control.expired(time_share)) return 0;

  return solve_for_bound(relaxation_model(problem, cliques), known, clique_steps(problem, control),
                         control, time_share);
}

std::size_t branching_effort(const search::SearchControl& control) {
  return effort_factor(control) * effort_factor(control) * 25'000'000;
}

std::size_t component_bound(const Problem& problem, const search::SearchControl& control,
                            double time_share) {
  if (control.expired(time_share)) return quick_bound(problem);
  const std::vector<Problem> components = components_of(problem);
  std::vector<Selection> covers;
  std::vector<std::size_t> bounds;
  // All relaxations come first, since branching that runs out of time proves nothing.
  for (const Problem& component : components) {
    const std::size_t known = covers.emplace_back(settled(Selection(component))).size();
    std::size_t& bound = bounds.emplace_back(quick_bound(component));
    if (bound == known || control.expired(time_share)) continue;
    const IndexLists cliques = clique_cover(component, Flags(component.vertex_count()), control);
    bound = std::max(bound, solve_for_bound(relaxation_model(component, cliques), known,
                                            clique_steps(problem, control), control, time_share));
  }
  for (std::size_t i = 0; i < components.size(); ++i) {
    const Problem& component = components[i];
    if (bounds[i] == covers[i].size() || component.vertex_count() > most_branching_vertices)
      continue;
    const std::size_t work =
        branching_effort(control) * component.edges.size() / problem.edges.size();
    const Branched branched = branch_and_bound(covers[i], work, control, time_share);
    if (branched.optimal) bounds[i] = branched.selection.size();
  }
  return std::accumulate(bounds.begin(), bounds.end(), std::size_t{0});
}

}  // namespace depround::vertex_cover
