#include "coverage/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "coverage/greedy.hpp"

namespace depround::coverage {
namespace {

std::string promise_in_words(const CoverageGuarantee& promise) {
  const char* const verdict = promise.certified ? "certified" : "not certified";
  if (promise.epsilon == 0) {
    return fmt::format("alpha_s = {:.4g} of the optimum (s = {}); {}", promise.alpha, promise.s,
                       verdict);
  }
  return fmt::format("alpha_s - eps = {:.4g} of the optimum (s = {}, eps = {}); {}",
                     promise.alpha - promise.epsilon, promise.s, promise.epsilon, verdict);
}

void list_selection(const CoverageData& data, const Problem& problem, const Incumbent& best,
                    CoverageResult& result) {
  const Selection kept = as_selection(problem.constraints.keep);
  const Selection chosen = problem.open.lift(best.selection());
  const Picks picks = pick_greedily(problem.whole, kept, chosen);
  long double cost = 0;
  for (const Set set : picks.sets) {
    result.selected.push_back(position(set));
    cost += data.costs[position(set)];
  }
  // Decimals that add up to the budget may exceed it in the last binary digit.
  result.cost = std::min(static_cast<double>(cost), problem.constraints.budget.value_or(HUGE_VAL));
  result.gains = picks.gains;
  for (const double gain : picks.gains) result.outcome.objective += gain;
}

double bound_above(double objective, const Problem& problem, const Incumbent& best) {
  const double bound = objective + (best.bound() - best.value());
  if (bound == objective || weight_grain(problem.whole.weights) > 0) return bound;
  return padded(bound, problem.whole);
}

std::vector<std::string> notes_on(const CoverageData& data, const Problem& problem) {
  std::vector<std::string> notes;
  std::vector<bool> held(data.elements.size());
  for (const Index element : data.members.items()) held[element] = true;
  if (const auto lone = std::count(held.begin(), held.end(), false); lone > 0) {
    notes.push_back(fmt::format("{} of the {} elements {} in no set", lone, held.size(),
                                lone == 1 ? "is" : "are"));
  }
  if (const auto budget = problem.constraints.budget; budget && !data.costs.empty()) {
    const double cheapest = *std::min_element(data.costs.begin(), data.costs.end());
    if (cheapest > *budget) {
      notes.push_back(fmt::format("the budget of {} buys nothing: the cheapest set costs {}",
                                  *budget, cheapest));
    }
  }
  if (data.families.size() > 0 && problem.constraints.family_budgets.empty()) {
    notes.emplace_back("the families have no budgets, so they limit nothing");
  }
  return notes;
}

}  // namespace

CoverageResult report_result(const CoverageData& data, const Problem& problem,
                             const Incumbent& best, const CoverageGuarantee& promise,
                             const search::SearchControl& control) {
  CoverageResult result{.outcome = {.seed = control.options().seed,
                                    .method = best.method(),
                                    .stop_reason = control.stop_reason(best.closed()),
                                    .notes = notes_on(data, problem)},
                        .constraints = problem.constraints,
                        .guarantee = promise};
  list_selection(data, problem, best, result);
  result.outcome.bound = bound_above(result.outcome.objective, problem, best);
  result.guarantee.certified = best.reaches(promise.alpha - promise.epsilon);
  lower_bound_to(result, result.outcome.bound);
  return result;
}

void lower_bound_to(CoverageResult& result, double bound) {
  Outcome& outcome = result.outcome;
  CoverageGuarantee& promise = result.guarantee;
  outcome.bound = std::max(outcome.objective, std::min(outcome.bound, bound));
  if (outcome.bound == outcome.objective) outcome.stop_reason = StopReason::gap_closed;
  if (outcome.objective >= (promise.alpha - promise.epsilon) * outcome.bound) {
    promise.certified = true;
  }
  outcome.guarantee = promise_in_words(promise);
}

}  // namespace depround::coverage
