#include "steiner/preparation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>

#include "steiner/reduction.hpp"

namespace depround::steiner {
namespace {

Problem without_costs(const SteinerData& data, std::optional<Index> root) {
  IndexLists members = data.members;
  if (root) members.push_back(std::array{*root});
  return {{data.vertices.size(), data.edges, std::vector<Cost>(data.edges.size(), 0)},
          std::move(members)};
}

void require_feasible(const SteinerData& data, const Problem& whole, std::optional<Index> root) {
  const Components components(whole, indices_below(data.edges.size()));
  const std::vector<Index>& met = components.groups_met;
  const Index best =
      root ? components.of_vertex[*root] : std::max_element(met.begin(), met.end()) - met.begin();
  if (met[best] == whole.group_count()) return;
  const auto inside = [&](Index vertex) { return components.of_vertex[vertex] == best; };
  std::string missed;
  for (Index group = 0; group < data.groups.size(); ++group) {
    if (std::any_of(data.members[group].begin(), data.members[group].end(), inside)) continue;
    missed += (missed.empty() ? "" : ", ") + data.groups[group];
  }
  const Index missed_count = whole.group_count() - met[best];
  throw Infeasible(fmt::format(
      "no tree meets all {} groups: {} meets {} and misses group{} {}", data.groups.size(),
      root ? "the component of the root " + data.vertices[*root] : "the best component",
      data.groups.size() - missed_count, missed_count == 1 ? "" : "s", missed));
}

/// A cost that no edge of an optimal tree exceeds. Leaving dearer edges out keeps a stand-in for
/// infinity from swamping the precision of the others.
double dearest_useful_cost(const SteinerData& data, const Problem& whole) {
  std::vector<double> levels = data.costs;
  levels.push_back(0);
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  const auto too_low = [&](double level) {
    std::vector<Index> edges = indices_below(data.edges.size());
    std::erase_if(edges, [&](Index edge) { return data.costs[edge] > level; });
    const std::vector<Index> met = Components(whole, edges).groups_met;
    return std::find(met.begin(), met.end(), whole.group_count()) == met.end();
  };
  constexpr double harmless_range = 1000;
  if (too_low(levels.back() / harmless_range)) return levels.back();
  const double bottleneck = *std::partition_point(levels.begin(), levels.end(), too_low);
  return bottleneck * static_cast<double>(data.vertices.size());
}

}  // namespace

CostScale::CostScale(std::span<const double> costs) {
  const double total = std::accumulate(costs.begin(), costs.end(), 0.0);
  const auto is_whole = [this](double cost) {
    return std::round(cost * decimal_factor_) / decimal_factor_ == cost;
  };
  for (; decimal_factor_ <= 1e9 && total * decimal_factor_ < 0x1p50; decimal_factor_ *= 10) {
    decimal_ = std::all_of(costs.begin(), costs.end(), is_whole);
    if (decimal_) break;
  }
  if (!decimal_) decimal_factor_ = 1;
  if (total > 0) binary_exponent_ = cost_bits - 1 - std::ilogb(total * decimal_factor_);
}

Cost CostScale::to_cost(double value) const {
  if (decimal_) value = std::round(value * decimal_factor_);
  return static_cast<Cost>(std::ldexp(value, binary_exponent_));
}

double CostScale::to_value(Cost cost) const {
  auto value = static_cast<double>(cost);
  if (static_cast<Cost>(value) > cost) value = std::nextafter(value, 0.0);
  return std::ldexp(value, -binary_exponent_) / decimal_factor_;
}

Preparation::Preparation(const SteinerData& data, std::optional<Index> root)
    : data_(data), whole_(without_costs(data, root)) {
  require_feasible(data, whole_, root);
  const double dearest = dearest_useful_cost(data, whole_);
  std::vector<double> useful = data.costs;
  std::erase_if(useful, [&](double cost) { return cost > dearest; });
  scale_ = CostScale(useful);

  std::vector<Cost> costs(data.edges.size(), 0);
  std::vector<Fate> fates(data.edges.size(), Fate::drop);
  for (Index edge = 0; edge < costs.size(); ++edge) {
    if (data.costs[edge] > dearest) continue;
    costs[edge] = scale_.to_cost(data.costs[edge]);
    fates[edge] = costs[edge] == 0 ? Fate::contract : Fate::keep;
  }
  whole_.graph = Graph(data.vertices.size(), data.edges, std::move(costs));
  reduced_ = reduce(whole_, fates).value();
  problem_.emplace(std::move(reduced_->graph), std::move(reduced_->members));
}

SteinerResult Preparation::result(const Tree& tree, Cost bound) const {
  Tree answer = tree_within(whole_, reduced_->source_edges(tree.edges));
  std::sort(answer.edges.begin(), answer.edges.end());
  SteinerResult result{.vertices = std::move(answer.vertices), .edges = std::move(answer.edges)};
  Outcome& outcome = result.outcome;
  for (const Index edge : result.edges) outcome.objective += data_.costs[edge];
  outcome.bound = std::min(scale_.to_value(bound), outcome.objective);
  // An optimal tree's cost in floating point differs from the exact one by this much.
  constexpr double summation_error = 1e-12;
  if (bound >= answer.cost && outcome.gap() <= summation_error) outcome.bound = outcome.objective;
  return result;
}

}  // namespace depround::steiner
