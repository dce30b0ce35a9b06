#include <fmt/core.h>

#include "check/findings.hpp"

namespace depround::io {
namespace {

// Costs of 0.1 and 0.2 fit a budget of 0.3, though their doubles do not.
constexpr double budget_slack = 1e-12;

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

void check_fixed_sets(const CoverageData& data, std::span<const Index> sets, bool wanted,
                      const std::vector<bool>& chosen, check::Findings& findings) {
  if (!findings.in_range(sets, chosen.size(), "set")) return;
  for (const Index set : sets) {
    if (chosen[set] == wanted) continue;
    findings.fault(check::named("set", data.sets, set) +
                   (wanted ? " must be kept, but is not selected" : " is excluded, but selected"));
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
  if (result.gains.size() == gains.size()) {
    for (std::size_t i = 0; i < gains.size(); ++i) {
      findings.compare("the gain of " + check::named("set", data.sets, result.selected[i]),
                       result.gains[i], gains[i], static_cast<double>(total));
    }
  } else if (!result.gains.empty()) {
    findings.fault(
        fmt::format("there are {} gains for {} selected sets", result.gains.size(), gains.size()));
  }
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
  if (budget && !(cost - *budget <= budget_slack * *budget)) {
    findings.fault(fmt::format("the selected sets cost {}, over the budget of {}", cost, *budget));
  }
  if (!family_budgets.empty()) check_families(*instance, family_budgets, chosen, findings);
  check_fixed_sets(*instance, given.keep, true, chosen, findings);
  check_fixed_sets(*instance, given.exclude, false, chosen, findings);
  if (options.totals_stated) findings.compare("the cost", result.cost, cost);
  const double weight = covered_weight(*instance, result, findings);
  return findings.conclude(result.outcome, weight, check::Goal::maximise);
}

}  // namespace depround::io
