#include "coverage/relaxation.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "coverage/greedy.hpp"
#include "lp/solve.hpp"

namespace depround::coverage {
namespace {

double budget_row_unit(const Model& model) {
  return static_cast<double>(std::max<Cost>(1, model.budget));
}

/// Columns: z, then x. Rows: x_i <= sum of z_j, then the budget, then the families.
lp::Model linear_program(const Model& model) {
  lp::Model program(lp::Sense::maximise);
  program.reserve(model.element_count() + 1 + model.family_budgets.size(),
                  model.set_count() + model.element_count(), model.size() + model.set_count());
  for (std::size_t row = 0; row < model.element_count(); ++row) program.add_row(lp::at_most(0));
  const Index budget_row = program.add_row(lp::at_most(1));
  for (const std::size_t places : model.family_budgets) {
    program.add_row(lp::at_most(static_cast<double>(places)));
  }
  for (const Set set : model.sets()) {
    const Index column = program.add_column(0, lp::unit_box);
    for (const Element element : model.members[set]) {
      program.add_entry(position(element), column, -1);
    }
    const double cost = static_cast<double>(model.costs[set]) / budget_row_unit(model);
    if (cost > 0) program.add_entry(budget_row, column, cost);
    if (model.has_families()) program.add_entry(budget_row + 1 + model.family[set], column, 1);
  }
  for (const Element element : model.elements()) {
    program.add_entry(position(element), program.add_column(model.weights[element], lp::unit_box),
                      1);
  }
  return program;
}

std::vector<Index> budget_rows(const Model& model) {
  std::vector<Index> rows(1 + model.family_budgets.size());
  std::iota(rows.begin(), rows.end(), static_cast<Index>(model.element_count()));
  return rows;
}

/// Simplex has no basis to resume from here, so it is the faster only on tiny models.
lp::Engine engine_for(const Model& model) {
  return model.size() > 600 ? lp::Engine::first_order : lp::Engine::automatic;
}

/// The first values, one a set, scaled down until they respect all budgets.
Fractions within_budgets(const Model& model, std::span<const double> values) {
  Fractions z(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(model.set_count()));
  for (double& fraction : z) fraction = fraction > 0 ? std::min(fraction, 1.0) : 0;
  if (model.has_families()) {
    std::vector<double> used(model.family_budgets.size(), 0);
    for (const Set set : model.sets()) used[model.family[set]] += z[set];
    for (const Set set : model.sets()) {
      const auto places = static_cast<double>(model.family_budgets[model.family[set]]);
      if (used[model.family[set]] > places) z[set] *= places / used[model.family[set]];
    }
  }
  double cost = 0;
  for (const Set set : model.sets()) cost += z[set] * static_cast<double>(model.costs[set]);
  const auto budget = static_cast<double>(model.budget);
  for (const Set set : model.sets()) {
    if (cost > budget && model.costs[set] > 0) z[set] *= budget / cost;
  }
  return z;
}

Table<Element, double> fractional_cover(const Model& model, const Fractions& z) {
  Table<Element, double> x(model.element_count(), 0.0);
  for (const Set set : model.sets()) {
    if (z[set] == 0) continue;
    for (const Element element : model.members[set]) x[element] += z[set];
  }
  for (double& share : x) share = std::min(share, 1.0);
  return x;
}

double fractional_value(const Model& model, const Fractions& z) {
  const Table<Element, double> x = fractional_cover(model, z);
  double value = 0;
  for (const Element element : model.elements()) value += model.weights[element] * x[element];
  return value;
}

lp::Solution as_lp_solution(const Model& model, const Fractions& z, const DualBound& dual) {
  lp::Solution solution{.values = z};
  const Table<Element, double> x = fractional_cover(model, z);
  solution.values.insert(solution.values.end(), x.begin(), x.end());
  for (const Element element : model.elements()) {
    solution.duals.push_back(dual.shares[element] * model.weights[element]);
  }
  solution.duals.push_back(dual.budget_price * budget_row_unit(model));
  solution.duals.insert(solution.duals.end(), dual.family_prices.begin(), dual.family_prices.end());
  return solution;
}

bool is_settled(const Relaxation& known, const RelaxOptions& options) {
  return known.value >= (1 - options.gap) * known.dual.bound ||
         (options.cutoff && known.dual.bound <= *options.cutoff);
}

void keep_better(Relaxation& known, const Model& model, Fractions z, DualBound dual) {
  const double value = fractional_value(model, z);
  if (value >= known.value) {
    known.z = std::move(z);
    known.value = value;
  }
  if (dual.bound <= known.dual.bound) known.dual = std::move(dual);
}

Relaxation starting_point(const Model& model, const RelaxOptions& options) {
  if (!options.start) return relaxation_at(model, {});
  Relaxation known{.z = within_budgets(model, options.start->z),
                   .dual = prove_bound(model, options.start->shares)};
  known.value = fractional_value(model, known.z);
  return known;
}

Relaxation relax_whole(const Model& model, const search::SearchControl& control,
                       const RelaxOptions& options) {
  Relaxation known = starting_point(model, options);
  known.steps = 2'000 + 20 * model.size();
  if (model.set_count() == 0 || control.expired(options.time_share)) return known;
  if (options.cutoff && known.dual.bound <= *options.cutoff) return known;
  lp::Solution start;
  if (options.start) start = as_lp_solution(model, options.start->z, known.dual);
  const auto repaired_value = [&model](std::span<const double> values) {
    return fractional_value(model, within_budgets(model, values));
  };
  const lp::Solution solution = lp::solve(linear_program(model), control,
                                          {.engine = engine_for(model),
                                           .time_share = options.time_share,
                                           .start = &start,
                                           .gap = options.gap,
                                           .step_limit = options.steps / steps_for(model, 1),
                                           .feasible_objective = repaired_value,
                                           .cutoff = options.cutoff,
                                           .budget_rows = budget_rows(model)});
  Table<Element, double> shares;
  for (const Element element : model.elements()) {
    shares.push_back(solution.duals[position(element)] / model.weights[element]);
  }
  const double price = solution.duals[model.element_count()] / budget_row_unit(model);
  keep_better(known, model, within_budgets(model, solution.values),
              prove_bound(model, std::move(shares), price));
  known.steps += 100'000 + steps_for(model, 40 + solution.steps);
  return known;
}

/// If no two sets overlap, the LP is a fractional knapsack, which greedy solves.
Relaxation relax_knapsack(const Model& model) {
  std::vector<std::pair<double, Set>> order;
  for (const Set set : model.sets()) {
    order.emplace_back(static_cast<double>(model.costs[set]) / model.weight_of(set), set);
  }
  std::sort(order.begin(), order.end());
  Relaxation known{.z = Fractions(model.set_count(), 0.0),
                   .dual = prove_bound(model, Table<Element, double>(model.element_count(), 1.0)),
                   .steps = 2'000 + 50 * model.size()};
  Cost left = model.budget;
  for (const auto& [price, set] : order) {
    const Cost cost = model.costs[set];
    known.z[set] = cost <= left ? 1 : static_cast<double>(left) / static_cast<double>(cost);
    left -= std::min(left, cost);
  }
  known.value = fractional_value(model, known.z);
  return known;
}

/// Up to `count` sets from outside the pool that would pay at the pool's prices. Each element names
/// only the best of its sets, so that they do not all lie in one place.
Selection promising_sets(const Model& model, const Part& pool, const DualBound& pool_prices,
                         const Table<Element, double>& shares, std::size_t count) {
  double budget_price = 0;  // The pool may count costs in a larger unit.
  for (const Set set : pool.model.sets()) {
    if (pool.model.costs[set] == 0) continue;
    budget_price = pool_prices.budget_price * static_cast<double>(pool.model.costs[set]) /
                   static_cast<double>(model.costs[pool.origin[set]]);
  }
  using Nominee = std::pair<double, Set>;
  Table<Element, Nominee> named(model.element_count(), Nominee{0, none<Set>});
  for (const Set set : model.sets()) {
    double gain = -budget_price * static_cast<double>(model.costs[set]);
    if (model.has_families()) gain -= pool_prices.family_prices[model.family[set]];
    for (const Element element : model.members[set]) {
      gain += shares[element] * model.weights[element];
    }
    if (gain <= 0 || std::binary_search(pool.origin.begin(), pool.origin.end(), set)) continue;
    for (const Element element : model.members[set]) {
      named[element] = std::max(named[element], {gain, set});
    }
  }
  std::erase_if(named, [](const Nominee& nominee) { return nominee.second == none<Set>; });
  std::sort(named.rbegin(), named.rend());
  Selection sets;
  for (const Nominee& nominee : named) {
    if (sets.size() == count) break;
    if (sets.empty() || sets.back() != nominee.second) sets.push_back(nominee.second);
  }
  return sets;
}

std::size_t sifting_batch(std::size_t chosen) { return 50 + 3 * chosen; }

bool sifting_pays(const Model& model, std::size_t chosen) {
  return model.set_count() >= 12 * sifting_batch(chosen);
}

std::size_t fewest_to_fill_budget(const Model& model) {
  const Cost dearest = *std::max_element(model.costs.begin(), model.costs.end());
  return dearest == 0 ? 0 : std::min<std::size_t>(model.budget / dearest, model.set_count());
}

/// Sifting: solves the LP on a pool of sets, adds those that its prices favour, and repeats.
Relaxation relax_by_sifting(const Model& model, Selection pool, std::size_t batch,
                            const search::SearchControl& control, const RelaxOptions& options) {
  constexpr int most_rounds = 40;
  Relaxation known = starting_point(model, options);
  WarmStart latest{known.z, known.dual.shares};
  for (const Set set : model.sets()) {
    if (known.z[set] > 0) pool.push_back(set);
  }
  for (int round = 0;
       round < most_rounds && known.steps < options.steps && !control.expired(options.time_share);
       ++round) {
    std::sort(pool.begin(), pool.end());
    pool.erase(std::unique(pool.begin(), pool.end()), pool.end());
    const Part part = restrict(model, {}, pool);
    // While the pool is far from complete, a rough solution prices well enough.
    const double gap = std::clamp((1 - known.value / known.dual.bound) / 8, options.gap / 2, 1.0);
    const Relaxation inner = relax_whole(
        part.model, control,
        {.gap = std::min(gap, 0.01),
         .steps = std::min((options.steps - known.steps) / 2, steps_for(part.model, 2'000)),
         .time_share = options.time_share,
         .start = lower_start(model, part, latest.z, latest.shares)});
    latest = {lift_fractions(model, part, inner.z), lift_shares(part, inner.dual.shares)};
    keep_better(known, model, latest.z, prove_bound(model, latest.shares));
    known.steps += inner.steps + 10 * model.size();
    if (is_settled(known, options)) break;
    const Selection more =
        promising_sets(model, part, inner.dual, latest.shares, std::max(batch, pool.size() / 3));
    if (more.empty() && gap == options.gap / 2) break;
    pool.insert(pool.end(), more.begin(), more.end());
  }
  return known;
}

}  // namespace

std::size_t steps_for(const Model& model, std::size_t iterations) {
  return 4 * iterations * (model.size() + 1);
}

Relaxation relax(const Model& model, const search::SearchControl& control,
                 const RelaxOptions& options) {
  constexpr std::size_t least_size_to_sift = 20'000;
  if (model.members.item_count() == model.element_count() && !model.has_families()) {
    return relax_knapsack(model);
  }
  if (model.size() < least_size_to_sift || control.expired(options.time_share) ||
      !sifting_pays(model, fewest_to_fill_budget(model))) {
    return relax_whole(model, control, options);
  }
  Selection pool = fill_greedily(model, {});
  if (!sifting_pays(model, pool.size())) return relax_whole(model, control, options);
  const std::size_t batch = sifting_batch(pool.size());
  return relax_by_sifting(model, std::move(pool), batch, control, options);
}

Relaxation relaxation_at(const Model& model, const Selection& selection) {
  Relaxation known{.z = Fractions(model.set_count(), 0.0),
                   .value = covered_weight(model, selection),
                   .dual = quick_bound(model, selection)};
  for (const Set set : selection) known.z[set] = 1;
  return known;
}

Table<Element, double> lift_shares(const Part& part, const Table<Element, double>& shares) {
  Table<Element, double> lifted;
  for (const Element merged : part.image) {
    lifted.push_back(merged == none<Element> ? 1 : shares[merged]);
  }
  return lifted;
}

Fractions lift_fractions(const Model& whole, const Part& part, const Fractions& z) {
  Fractions lifted(whole.set_count(), 0.0);
  for (const Set set : part.taken) lifted[set] = 1;
  for (const Set set : part.model.sets()) lifted[part.origin[set]] = z[set];
  return lifted;
}

WarmStart lower_start(const Model& whole, const Part& part, const Fractions& z,
                      const Table<Element, double>& shares) {
  WarmStart start{.shares = Table<Element, double>(part.model.element_count(), 0.0)};
  for (const Set set : part.origin) start.z.push_back(z[set]);
  for (const Element element : whole.elements()) {
    const Element merged = part.image[element];
    if (merged == none<Element>) continue;
    start.shares[merged] += shares[element] * (whole.weights[element] / part.model.weights[merged]);
  }
  return start;
}

}  // namespace depround::coverage
