#include "vertex_cover/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "vertex_cover/greedy.hpp"

namespace depround::vertex_cover {
namespace {

// Flipping a vertex changes each neighbour's worth by one edge, whatever the graph. So temperatures
// are in edges too, and need no scaling.
constexpr double last_temperature = 0.09;
/// Below this price it would always pay to cover an edge with a vertex of its own.
constexpr double least_price = 1;
/// The share of its distance to the current price that the base price moves in a sweep.
constexpr double price_drift = 0.2;

/// Such a vertex would never be worth its price, so the sweeps leave it out.
bool is_hopeless(double degree, double price) { return degree + 2 < 0.8 * price; }

constexpr std::size_t block_size = 256;
constexpr std::size_t noise_size = 4096;

/// An upper bound on the size of the selection once it is completed.
std::size_t completed_size(const Selection& selection) {
  const std::size_t slack = selection.problem().slack();
  return selection.size() + std::max(selection.uncovered(), slack) - slack;
}

double least_worth(const Selection& selection) {
  int least = std::numeric_limits<int>::max();
  for (const Index vertex : selection.vertices()) least = std::min(least, selection.worth(vertex));
  return std::max<double>(least, least_price);
}

class Annealer {
 public:
  Annealer(const Selection& start, std::uint64_t seed)
      : state_(start), record_(start.size()), rng_(seed), base_price_(least_worth(start)) {
    const Problem& problem = start.problem();
    for (Index v = 0; v < problem.vertex_count(); ++v) {
      const auto degree = static_cast<double>(problem.degree(v));
      if (problem.barred[v] || degree == 0) continue;
      if (start.contains(v) || !is_hopeless(degree, base_price_)) movable_.push_back(v);
    }
    // Lets the size stray by about its fourth root.
    stiffness_ = 1 / (base_price_ * std::sqrt(static_cast<double>(start.size())));
    for (std::size_t i = 0; i < noise_.size(); ++i) {
      noise_[i] = -std::log((static_cast<double>(i) + 0.5) / noise_.size());
    }
  }

  void sweep(double temperature) {
    may_record_ = true;
    const std::span<const Index> all = movable_;
    for (std::size_t first = 0; first < all.size(); first += block_size) {
      visit(all.subspan(first, std::min(block_size, all.size() - first)), temperature);
    }
    base_price_ += price_drift * (price() - base_price_);
    work_ += all.size() + 1;
  }

  [[nodiscard]] std::size_t work() const { return work_; }

  Annealed finish() && {
    state_ = settled(std::move(state_));
    if (best_) best_ = settled(std::move(*best_));
    work_ += noise_size + 20 * state_.problem().vertex_count();
    return {best_ && best_->beats(state_) ? std::move(*best_) : std::move(state_), base_price_,
            work_};
  }

 private:
  [[nodiscard]] double price() const {
    const auto surplus = static_cast<std::ptrdiff_t>(state_.covered() - state_.problem().k);
    return std::max(least_price, base_price_ + stiffness_ * static_cast<double>(surplus));
  }

  // Metropolis's rule: flip if the cost is below the temperature times an exponential variate.
  void visit(std::span<const Index> block, double temperature) {
    std::uint64_t random = rng_();
    double current_price = price();
    for (const Index vertex : block) {
      random = random * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX generator.
      const double direction = 2 * static_cast<int>(state_.contains(vertex)) - 1;
      const double cost = direction * (state_.worth(vertex) - current_price);
      if (cost >= temperature * noise_[random >> 52U]) continue;
      state_.flip(vertex);
      work_ += 4 + state_.problem().degree(vertex) / 2;
      current_price = price();
      if (completed_size(state_) < record_ && may_record_) record();
    }
  }

  /// A copy takes as long as a sweep, so there is at most one in each.
  void record() {
    best_ = state_;
    record_ = completed_size(state_);
    may_record_ = false;
  }

  Selection state_;
  std::optional<Selection> best_;
  std::size_t record_;
  bool may_record_ = true;
  std::vector<Index> movable_;
  std::array<float, noise_size> noise_{};  ///< Quantiles of the exponential distribution.
  std::mt19937_64 rng_;
  double base_price_;
  double stiffness_ = 0;  ///< The rise in price for each edge covered beyond k.
  std::size_t work_ = 0;
};

}  // namespace

Annealed anneal(const Selection& start, const Schedule& schedule,
                const search::SearchControl& control) {
  constexpr std::size_t work_between_looks = 20'000;
  const double seconds = 0.95 * control.remaining();
  const double began = control.elapsed();
  Annealer annealer(start, schedule.seed);
  double time_used = 0;
  std::size_t next_look_at_clock = 0;
  for (std::size_t sweep = 0; sweep < schedule.sweeps && time_used < 1; ++sweep) {
    if (annealer.work() >= next_look_at_clock) {
      if (control.expired()) break;
      time_used = (control.elapsed() - began) / seconds;
      next_look_at_clock = annealer.work() + work_between_looks;
    }
    const double progress =
        std::clamp(time_used, static_cast<double>(sweep) / schedule.sweeps, 1.0);
    annealer.sweep(1 / std::lerp(1 / schedule.first_temperature, 1 / last_temperature, progress));
  }
  return std::move(annealer).finish();
}

}  // namespace depround::vertex_cover
