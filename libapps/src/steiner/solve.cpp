#include <fmt/core.h>

#include <algorithm>

#include "depround/steiner.hpp"
#include "steiner/run.hpp"

namespace depround {
namespace steiner {
namespace {

std::optional<Index> required_root(const SteinerData& data, const SteinerOptions& options) {
  if (options.root && *options.root >= data.vertices.size()) {
    throw InvalidOption(fmt::format("the root has index {}, but there are only {} vertices",
                                    *options.root, data.vertices.size()));
  }
  return options.root ? options.root : data.root;
}

std::string guarantee_for(const SteinerData& data, const SteinerResult& result) {
  if (!result.trials) {
    return result.outcome.gap() == 0 ? "optimal" : "none: the paper's algorithm did not run";
  }
  std::size_t largest = 1;
  for (Index group = 0; group < data.groups.size(); ++group) {
    largest = std::max(largest, data.members[group].size());
  }
  const std::string groups = fmt::format("k = {} groups of N <= {}", data.groups.size(), largest);
  if (!result.trials->embedded) return "O(log N log k) x optimum in expectation, for " + groups;
  return fmt::format("O(log n log N log k) x optimum in expectation, for n = {} and {}",
                     data.vertices.size(), groups);
}

void apply_method(Run& run, const SteinerOptions& options) {
  if (run.gap_closed()) return;  // One vertex meets all groups.
  if (options.search.method == Method::best) return search_for_best(run, options.rounding);
  if (options.search.method == Method::greedy) return run.ascend(1);
  run.ascend(0.3);
  Effort effort(run.control(), run.control().timed() ? Effort::unlimited : run.default_steps());
  run.run_paper(options.rounding, effort, true);
}

SteinerResult without_groups(const SteinerData& data) {
  SteinerResult result{.outcome = {.method = "no groups", .stop_reason = StopReason::gap_closed}};
  if (data.vertices.size() > 0) result.vertices = {0};
  return result;
}

SteinerResult solve(const SteinerData& data, const SteinerOptions& options,
                    std::optional<Index> root) {
  const search::SearchControl control(options.search);
  if (data.groups.size() == 0 && !root) return without_groups(data);
  const Preparation preparation(data, root);
  Run run(preparation, control);
  apply_method(run, options);
  SteinerResult result = run.result();
  if (options.search.method == Method::paper && !result.trials && !run.gap_closed()) {
    result.outcome.notes.emplace_back(
        "the paper's algorithm was stopped before its first tree, so this is the greedy one");
  }
  return result;
}

}  // namespace
}  // namespace steiner

SteinerResult solve_steiner(const SteinerInstance& instance, const SteinerOptions& options) {
  const std::optional<Index> root = steiner::required_root(*instance, options);
  SteinerResult result = steiner::solve(*instance, options, root);
  result.root = root;
  result.outcome.seed = options.search.seed;
  result.outcome.guarantee = steiner::guarantee_for(*instance, result);
  if (instance->root && root != instance->root) {
    result.outcome.notes.push_back(fmt::format("root {} replaces the instance's root {}",
                                               instance->vertices[*root],
                                               instance->vertices[*instance->root]));
  }
  return result;
}

}  // namespace depround
