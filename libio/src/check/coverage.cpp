#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "check/findings.hpp"

namespace depround::io {
namespace {

/// Costs of 0.1 and 0.2 fit a budget of 0.3, though their doubles do not. Whole numbers that
/// doubles hold exactly get no such slack.
bool fits_budget(const CoverageData& data, double cost, double budget) {
  const auto is_exact = [](double x) { return x == std::floor(x) && x < 0x1p53; };
  const bool exact = is_exact(budget) && std::ranges::all_of(data.costs, is_exact);
  return cost - budget <= (exact ? 0 : 1e-12 * budget);
}

void check_families(const CoverageData& data, std::span<const std::size_t> budgets,
                    const std::vector<bool>& chosen, check::Findings& findings) {
  if (budgets.size() != data.families.size()) {
    return findings.fault(fmt::format("there are {} family budgets for {} families", budgets.size(),
                                      data.families.size()));
  }
  std::vector<std::size_t> counts(budgets.size());
  for (std::size_t set = 0; set < chosen.size(); ++set) {
    if (chosen[set]) ++counts[data.family_of[set]];
  }
  for (std::size_t family = 0; family < counts.size(); ++family) {
    if (counts[family] <= budgets[family]) continue;
    findings.fault(fmt::format("{} has {} sets selected, over its budget of {}",
                               check::named("family", data.families, family), counts[family],
                               budgets[family]));
  }
}

/// The weight covered, having checked what each set is said to add.
double covered_weight(const CoverageData& data, const CoverageResult& result,
                      check::Findings& findings) {
  std::vector<bool> covered(data.elements.size());
  std::vector<double> gains;
  long double total = 0;
  for (const Index set : result.selected) {
    if (set >= data.sets.size()) return 0;
    long double gain = 0;
    for (const Index element : data.members[set]) {
      if (!covered[element]) gain += data.weights[element];
      covered[element] = true;
    }
    gains.push_back(static_cast<double>(gain));
    total += gain;
  }
  findings.compare_gains(result.gains, gains, result.selected, data.sets, "set");
  return static_cast<double>(total);
}

}  // namespace

Verdict check_result(const CoverageInstance& instance, const CoverageResult& result,
                     const CheckOptions& options) {
  const CoverageConstraints& given = result.constraints;
  const auto budget = given.budget ? given.budget : instance->budget;
  const auto& family_budgets =
      given.family_budgets.empty() ? instance->family_budgets : given.family_budgets;
  if (!budget && family_budgets.empty()) {
    throw InvalidOption("neither the result nor the instance has a budget: give --budget");
  }
  check::Findings findings{options};
  const std::vector<bool> chosen = findings.mark(result.selected, instance->sets, "set");
  long double sum = 0;
  for (std::size_t set = 0; set < chosen.size(); ++set) {
    if (chosen[set]) sum += instance->costs[set];
  }
  const auto cost = static_cast<double>(sum);
  if (budget && !fits_budget(*instance, cost, *budget)) {
    findings.fault(fmt::format("the selected sets cost {}, over the budget of {}", cost, *budget));
  }
  if (!family_budgets.empty()) check_families(*instance, family_budgets, chosen, findings);
  findings.check_fixed(given.keep, given.exclude, chosen, instance->sets, "set");
  if (options.totals_stated) findings.compare("the cost", result.cost, cost);
  const double weight = covered_weight(*instance, result, findings);
  return findings.conclude(result.outcome, weight, check::Goal::maximise);
}

}  // namespace depround::io
