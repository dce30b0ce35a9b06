#include "routing/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "routing/equilibrium.hpp"
#include "routing/master_lp.hpp"

namespace depround::routing {
namespace {

class ColumnGeneration {
 public:
  ColumnGeneration(const Problem& problem, Mixture& mixture, LowerBound& bound,
                   const search::SearchControl& control, const RelaxationLimits& limits)
      : problem_(problem),
        mixture_(mixture),
        bound_(bound),
        control_(control),
        limits_(limits),
        equilibrium_(problem, mixture) {}

  /// Stops at this relative distance between the mixture and the proof.
  void equilibrate(int rounds, double gap) {
    constexpr int sweeps_a_round = 6;
    for (int round = 1; round <= rounds && !must_stop(); ++round) {
      equilibrium_.refresh(sharpness_);
      const double distance = 1 - bound_.proof().value / equilibrium_.congestion();
      if (distance <= gap) return;
      const double proved = price(equilibrium_.prices()).proved;
      if (round % 4 == 0) bound_.try_cut(equilibrium_.prices(), limits_.time_share);
      sharpen(proved);
      for (int sweep = 0; sweep < sweeps_a_round && !must_stop(); ++sweep) {
        equilibrium_.refresh(sharpness_);
        equilibrium_.sweep();
      }
      for (std::vector<Column>& columns : mixture_) {
        std::erase_if(columns, [](const Column& column) { return column.share == 0; });
      }
    }
  }

  /// Returns true if the mixture is then optimal.
  bool finish_by_simplex() {
    if (!MasterLp::suits(problem_, mixture_)) return false;
    MasterLp master(problem_, mixture_);
    while (!must_stop()) {
      const std::uint64_t before = master.work();
      const auto prices = master.solve(control_, limits_.time_share);
      simplex_work_ += master.work() - before;
      if (!prices) return false;
      if (!price(*prices).added) return true;
      if (bound_.proof().value >=
          problem_.congestion(mixed_loads(problem_, mixture_)) * (1 - 1e-9)) {
        return true;
      }
    }
    return false;
  }

 private:
  struct Priced {
    double proved = 0;
    bool added = false;  ///< Some demand gained a column.
  };

  // Too sharp a function makes the sweeps crawl; too blunt a one has its minimum elsewhere. So it
  // sharpens as far as bluntness, not the distance from equilibrium, accounts for the gap.
  void sharpen(double proved) {
    const double average = equilibrium_.priced_utilisation();
    const double bluntness = equilibrium_.congestion() - average;
    const double imbalance = std::max(average - proved, 1e-12 * average);
    sharpness_ = std::min(sharpness_ * std::clamp(bluntness / imbalance, 1.0, 2.0), 1e6);
  }

  Priced price(std::span<const double> prices) {
    bool added = false;
    const double proved =
        bound_.try_prices(prices, limits_.time_share, [&](Index demand, IndexLists&& paths) {
          added |= add_if_cheaper(mixture_[demand], std::move(paths), prices);
        });
    enough_ = limits_.enough && limits_.enough();
    return {proved, added};
  }

  [[nodiscard]] bool must_stop() const {
    const std::uint64_t work = bound_.work() + equilibrium_.work() + simplex_work_;
    return enough_ || control_.expired(limits_.time_share) ||
           (!control_.timed() && work >= limits_.work);
  }

  const Problem& problem_;
  Mixture& mixture_;
  LowerBound& bound_;
  const search::SearchControl& control_;
  const RelaxationLimits& limits_;
  Equilibrium equilibrium_;
  double sharpness_ = 8;
  std::uint64_t simplex_work_ = 0;
  bool enough_ = false;
};

}  // namespace

Mixture relax(const Problem& problem, const Routing& start, LowerBound& bound,
              const search::SearchControl& control, const RelaxationLimits& limits) {
  Mixture mixture = as_mixture(start);
  if (problem.congestion(start) == 0) return mixture;
  ColumnGeneration generation(problem, mixture, bound, control, limits);
  generation.equilibrate(30, 2e-3);
  if (!generation.finish_by_simplex()) generation.equilibrate(500, 2e-5);
  return mixture;
}

}  // namespace depround::routing
