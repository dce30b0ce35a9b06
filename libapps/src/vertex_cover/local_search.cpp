#include "vertex_cover/local_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "vertex_cover/annealing.hpp"
#include "vertex_cover/greedy.hpp"

namespace depround::vertex_cover {
namespace {

constexpr std::size_t first_sweeps = 24;
/// Fixed, so that without a time limit the answer does not depend on the threads.
constexpr std::size_t untimed_runs_per_round = 4;
/// Cool starts refine the best selection; hot ones forget it, which dense graphs need.
constexpr std::array first_temperatures{0.4, 0.2, 0.8, 0.27, 0.4, 0.2, 2.0, 0.27};

double priced_cost(const Selection& selection, double price) {
  return static_cast<double>(selection.uncovered()) + price * static_cast<double>(selection.size());
}

}  // namespace

Selection recombine(Selection base, const Selection& other, double price) {
  const Problem& problem = base.problem();
  Flags seen(problem.vertex_count());
  std::vector<Index> part;
  const auto reach = [&](Index vertex) {
    if (seen[vertex] || base.contains(vertex) == other.contains(vertex)) return;
    seen[vertex] = 1;
    part.push_back(vertex);
  };
  for (Index root = 0; root < problem.vertex_count(); ++root) {
    part.clear();
    reach(root);
    const double before = priced_cost(base, price);
    for (std::size_t next = 0; next < part.size();) {
      const Index vertex = part[next++];
      base.flip(vertex);
      for (const Index neighbour : problem.neighbours[vertex]) reach(neighbour);
    }
    if (priced_cost(base, price) < before) continue;
    for (const Index vertex : part) base.flip(vertex);
  }
  return base;
}

LocalSearch::LocalSearch(Selection start, const search::SearchControl& control)
    : control_(control), best_(std::move(start)), sweeps_(first_sweeps) {}

void LocalSearch::run_round() {
  const std::size_t count = control_.timed() ? control_.options().threads : untimed_runs_per_round;
  std::vector<std::optional<Annealed>> results(count);
  control_.run_starts(count, [&](std::size_t i) {
    const std::size_t run = runs_ + i;
    const double temperature = first_temperatures[run % first_temperatures.size()];
    results[i] = anneal(best_, {sweeps_, temperature, control_.seed_for(run + 1)}, control_);
  });
  for (const auto& result : results) {
    absorb(result->selection, result->price);
    work_ += result->work;
  }
  runs_ += count;
  sweeps_ += control_.timed() ? sweeps_ / 4 : sweeps_;
}

bool LocalSearch::has_effort_left() const {
  // Work for each vertex: plenty in small graphs, and less, down to a floor, in large ones.
  const std::size_t size = best_.problem().vertex_count();
  const std::size_t effort = std::clamp<std::size_t>(50'000'000, 1000 * size, 50'000 * size);
  return control_.timed() || work_ < effort;
}

void LocalSearch::absorb(const Selection& found, double price) {
  const Selection previous = best_;
  if (!best_.beats(found)) best_ = found;
  // Parts tie at simple fractions. Just off one, all tied parts would go the same way.
  for (const double simple : {std::floor(price), std::floor(price) + 0.5, std::floor(price) + 1}) {
    if (std::abs(simple - price) > 0.5 || control_.expired()) continue;
    Selection child = settled(recombine(found, previous, simple));
    if (!best_.beats(child)) best_ = std::move(child);
  }
}

}  // namespace depround::vertex_cover
