#include "coverage/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

namespace depround::coverage {
namespace {

std::vector<Index> distinct_sets(std::span<const Index> sets, const CoverageData& data,
                                 std::string_view verb) {
  std::vector<bool> seen(data.sets.size());
  std::vector<Index> distinct;
  for (const Index set : sets) {
    if (set >= seen.size()) {
      throw InvalidOption(
          fmt::format("cannot {} set index {}: the instance has {} sets", verb, set, seen.size()));
    }
    if (!seen[set]) distinct.push_back(set);
    seen[set] = true;
  }
  return distinct;
}

double total_cost(const CoverageData& data, std::span<const Set> sets) {
  double total = 0;
  for (const Set set : sets) total += data.costs[position(set)];
  return total;
}

[[noreturn]] void refuse_missing_budget(const CoverageData& data) {
  double total = 0;
  for (const double cost : data.costs) total += cost;
  throw InvalidOption(fmt::format(
      "no budget is given, and the instance has none; its {} sets cost {:.15g} in all, so give "
      "--budget from 0 to that{}",
      data.sets.size(), total, data.families.size() == 0 ? "" : ", or --family-budget"));
}

CoverageConstraints complete_constraints(const CoverageData& data,
                                         const CoverageConstraints& given) {
  CoverageConstraints full{
      .budget = given.budget ? given.budget : data.budget,
      .family_budgets = given.family_budgets.empty() ? data.family_budgets : given.family_budgets,
      .keep = distinct_sets(given.keep, data, "keep"),
      .exclude = distinct_sets(given.exclude, data, "exclude")};
  if (!full.budget && full.family_budgets.empty()) refuse_missing_budget(data);
  if (full.budget && !detail::is_amount(*full.budget)) {
    throw InvalidOption(
        fmt::format("the budget must be finite and not negative, not {}", *full.budget));
  }
  if (!full.family_budgets.empty() && full.family_budgets.size() != data.families.size()) {
    throw InvalidOption(fmt::format("there are {} family budgets for {} families",
                                    full.family_budgets.size(), data.families.size()));
  }
  return full;
}

/// Counts money in a power of two that puts the budget just below 2^60. Costs round down, so all
/// that truly fits does so here, and the bound holds. The budget gains 2^-52 of itself, the error
/// of reading decimals, so that 0.1 and 0.2 fit 0.3; whole numbers below 2^52 gain nothing by that.
void count_costs_in_units(std::span<const double> costs, double budget, Model& model) {
  const int exponent = budget > 0 ? 59 - std::ilogb(budget) : 0;
  const auto units = [&](double amount) { return static_cast<Cost>(std::ldexp(amount, exponent)); };
  model.budget = units(budget) + units(budget) / (Cost{1} << 52U);
  for (const double cost : costs) {
    model.costs.push_back(cost > budget ? model.budget + 1 : units(cost));
  }
}

Model model_of(const CoverageData& data, const CoverageConstraints& constraints) {
  Model model{.family_budgets = constraints.family_budgets};
  model.weights.assign(data.weights.begin(), data.weights.end());
  model.members.reserve(data.members.items().size());
  for (std::size_t set = 0; set < data.sets.size(); ++set) {
    for (const Index element : data.members[set]) model.members.add(Element{element});
    model.members.close_list();
    model.family.push_back(model.has_families() ? data.family_of[set] : 0);
  }
  if (constraints.budget) {
    count_costs_in_units(data.costs, *constraints.budget, model);
  } else {
    model.costs.assign(data.sets.size(), 0);
  }
  return model;
}

void require_kept_to_fit(const CoverageData& data, const Problem& problem, const Selection& kept) {
  if (fits(problem.whole, kept)) return;
  const std::vector<std::size_t>& places = problem.whole.family_budgets;
  std::vector<std::size_t> counts(places.size() + 1);
  for (const Set set : kept) ++counts[problem.whole.family[set]];
  for (std::size_t family = 0; family < places.size(); ++family) {
    if (counts[family] <= places[family]) continue;
    throw InvalidOption(fmt::format("family {} has a budget of {}, but {} of its sets must be kept",
                                    data.families[family], places[family], counts[family]));
  }
  throw InvalidOption(fmt::format("the {} {:.15g}, more than the budget of {:.15g}",
                                  kept.size() == 1 ? std::string{"kept set costs"}
                                                   : fmt::format("{} kept sets cost", kept.size()),
                                  total_cost(data, kept), problem.constraints.budget.value_or(0)));
}

Selection undecided_sets(const CoverageData& data, const CoverageConstraints& constraints) {
  enum State : char { undecided, kept, excluded };
  std::vector<State> states(data.sets.size(), undecided);
  for (const Index set : constraints.keep) states[set] = kept;
  for (const Index set : constraints.exclude) {
    if (std::exchange(states[set], excluded) == kept) {
      throw InvalidOption("set " + data.sets[set] + " is both kept and excluded");
    }
  }
  Selection sets;
  for (Index set = 0; set < states.size(); ++set) {
    if (states[set] == undecided) sets.push_back(Set{set});
  }
  return sets;
}

/// Also takes the sets that nothing speaks against: the free ones, or all if all fit.
Part take_sure_sets(const Model& whole, Part part) {
  Selection taken = part.taken;
  Selection rest;
  const bool all_fit = fits(part.model, part.model.all_sets());
  for (const Set set : part.origin) {
    const bool sure = all_fit || (whole.costs[set] == 0 && !whole.has_families());
    (sure ? taken : rest).push_back(set);
  }
  if (taken.size() == part.taken.size()) return part;
  // Taking the free sets may leave so few useful ones that these all fit.
  return take_sure_sets(whole, restrict(whole, std::move(taken), rest));
}

}  // namespace

Selection as_selection(std::span<const Index> indices) {
  Selection sets;
  for (const Index index : indices) sets.push_back(Set{index});
  return sets;
}

Problem pose_problem(const CoverageData& data, const CoverageConstraints& given) {
  Problem problem{.constraints = complete_constraints(data, given)};
  const Selection undecided = undecided_sets(data, problem.constraints);
  problem.whole = model_of(data, problem.constraints);
  const Selection kept = as_selection(problem.constraints.keep);
  require_kept_to_fit(data, problem, kept);
  problem.open = take_sure_sets(problem.whole, restrict(problem.whole, kept, undecided));
  return problem;
}

CoverageGuarantee promise_for(const CoverageData& data, const Problem& problem, double epsilon) {
  std::vector<Index> holders(data.elements.size());
  Index s = 1;
  for (const Index element : data.members.items()) s = std::max(s, ++holders[element]);
  const double alpha = 1 - std::pow(1 - 1.0 / s, s);
  if (!(epsilon > 0 && epsilon < alpha)) {
    throw InvalidOption(fmt::format(
        "epsilon must be above 0 and below alpha_s = {:.6g} (s = {}), not {}", alpha, s, epsilon));
  }
  return {.s = s, .alpha = alpha, .epsilon = problem.open.model.has_equal_costs() ? 0 : epsilon};
}

}  // namespace depround::coverage
