#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "coverage/methods.hpp"
#include "coverage/report.hpp"
#include "coverage/rounding.hpp"
#include "depround/coverage.hpp"

namespace depround {
namespace {

CoverageResult solve_from_hint(const CoverageData& data, const CoverageOptions& options,
                               std::span<const Index> hint) {
  const search::SearchControl control(options.search);
  const coverage::Problem problem = coverage::pose_problem(data, options.constraints);
  CoverageGuarantee promise = coverage::promise_for(data, problem, options.epsilon);
  coverage::Incumbent best(problem.open.model, problem.open.taken_weight, control);
  coverage::run_method(best, problem.open.lower(coverage::as_selection(hint)), promise, control);
  return coverage::report_result(data, problem, best, promise, control);
}

std::vector<double> ascending_budgets(std::span<const double> budgets) {
  if (budgets.empty()) throw InvalidOption("the list of budgets is empty");
  for (const double budget : budgets) {
    if (detail::is_amount(budget)) continue;
    throw InvalidOption(fmt::format("a budget must be finite and not negative, not {}", budget));
  }
  std::vector<double> sorted(budgets.begin(), budgets.end());
  std::sort(sorted.begin(), sorted.end());
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return sorted;
}

}  // namespace

CoverageResult solve_coverage(const CoverageInstance& instance, const CoverageOptions& options) {
  return solve_from_hint(*instance, options, {});
}

std::vector<CoverageResult> solve_coverage_for_budgets(const CoverageInstance& instance,
                                                       std::span<const double> budgets,
                                                       const CoverageOptions& options) {
  const search::SearchControl control(options.search);
  const std::vector<double> sorted = ascending_budgets(budgets);
  std::vector<CoverageResult> results;
  CoverageOptions single = options;
  single.search.on_progress = [&](const Progress& now) {
    control.report(now.objective, now.bound);
  };
  for (const double budget : sorted) {
    const std::size_t left = sorted.size() - results.size();
    if (!results.empty() && control.stop_reason(false) == StopReason::interrupted) {
      results.back().outcome.notes.push_back(
          fmt::format("interrupted: {} of the {} budgets are left out", left, sorted.size()));
      break;
    }
    single.constraints.budget = budget;
    if (control.timed()) single.search.time_limit = control.remaining() / static_cast<double>(left);
    const auto hint = results.empty() ? std::vector<Index>{} : results.back().selected;
    results.push_back(solve_from_hint(*instance, single, hint));
  }
  for (std::size_t i = results.size() - 1; i > 0; --i) {
    coverage::lower_bound_to(results[i - 1], results[i].outcome.bound);
  }
  return results;
}

FractionalCoverage relax_coverage(const CoverageInstance& instance,
                                  const CoverageOptions& options) {
  const search::SearchControl control(options.search);
  const coverage::Problem problem = coverage::pose_problem(*instance, options.constraints);
  const coverage::Part& open = problem.open;
  coverage::RelaxOptions effort = coverage::root_options(open.model);
  effort.time_share = 1;
  const coverage::Relaxation relaxation = coverage::relax(open.model, control, effort);
  return {.fractions = coverage::lift_fractions(problem.whole, open, relaxation.z),
          .value = open.taken_weight + relaxation.value,
          .bound = coverage::padded(open.taken_weight + relaxation.dual.bound, problem.whole)};
}

std::vector<Index> round_coverage(const CoverageInstance& instance,
                                  std::span<const double> fractions, std::uint64_t seed) {
  const std::size_t count = instance->sets.size();
  if (fractions.size() != count) {
    throw InvalidOption(fmt::format("expected a fraction for each of the {} sets, got {}", count,
                                    fractions.size()));
  }
  for (std::size_t set = 0; set < count; ++set) {
    if (fractions[set] >= 0 && fractions[set] <= 1) continue;
    throw InvalidOption(fmt::format("the fraction of set {} is {}, outside [0, 1]",
                                    instance->sets[set], fractions[set]));
  }
  coverage::Table<coverage::Set, Index> family(instance->family_of.begin(),
                                               instance->family_of.end());
  family.resize(count, 0);
  coverage::SeededSampler sampler(seed);
  std::vector<Index> chosen;
  for (const coverage::Set set :
       coverage::round_each_family(family, {fractions.begin(), fractions.end()}, sampler)) {
    chosen.push_back(position(set));
  }
  return chosen;
}

}  // namespace depround
