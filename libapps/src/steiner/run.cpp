#include "steiner/run.hpp"

#include <algorithm>
#include <vector>

#include "steiner/construction.hpp"
#include "steiner/dual_ascent.hpp"

namespace depround::steiner {
namespace {

Tree first_tree(const Problem& problem, const search::SearchControl& control) {
  constexpr Effort::Steps steps = 10'000'000;
  Effort effort(control, steps, after_share_of_rest(control, 0.3));
  return greedy_tree(problem, effort);
}

}  // namespace

double after_share_of_rest(const search::SearchControl& control, double share) {
  if (!control.timed() || control.expired()) return 1;
  return 1 - (1 - share) * control.remaining() / *control.options().time_limit;
}

Run::Run(const Preparation& preparation, const search::SearchControl& control)
    : preparation_(preparation),
      control_(control),
      incumbent_(problem(), first_tree(problem(), control)) {}

Effort::Steps Run::default_steps() const {
  return std::clamp<Effort::Steps>(1500 * problem().size(), 80'000'000, 600'000'000);
}

void Run::offer(const Tree& tree, const std::string& method) {
  if (tree.cost >= incumbent_.tree().cost) return;
  incumbent_.offer(tree);
  method_ = method;
  report();
}

void Run::raise_bound(Cost bound) {
  bound_ = std::max(bound_, bound);
  report();
}

void Run::ascend(double time_share) {
  Effort effort(control_, Effort::unlimited, after_share_of_rest(control_, time_share));
  CutPacking packing(problem(), problem().smallest_group());
  DualAscent(problem(), packing, tree().cost, effort).run();
  raise_bound(packing.bound());
}

std::optional<Tree> Run::run_paper(SteinerRounding rounding, Effort& effort, bool unmixed) {
  constexpr std::uint64_t first_stream = 1ULL << 60U;
  constexpr std::size_t most_untimed_trials = 64;
  const PaperAlgorithm algorithm(problem(), rounding, effort);
  raise_bound(algorithm.bound());
  trials_ = SteinerTrials{.rounding = rounding, .embedded = algorithm.embeds()};
  const std::string method =
      rounding == SteinerRounding::dependent ? "dependent rounding" : "independent rounding";
  std::optional<Tree> best;
  const auto wants_more = [&] {
    const bool enough = !control_.timed() && trials_->count >= most_untimed_trials;
    return !gap_closed() && !effort.spent() && !enough;
  };
  do {
    std::vector<std::optional<PaperTrial>> batch(unmixed ? control_.options().threads : 1);
    std::vector efforts(batch.size(), Effort(control_, Effort::unlimited, effort.time_share()));
    control_.run_starts(batch.size(), [&](std::size_t i) {
      Rng rng(control_.seed_for(first_stream + trials_->count + i));
      batch[i] = algorithm.trial(rng, efforts[i]);
    });
    // Trials that one thread would not have run are left out, so the answer is the same.
    for (std::size_t i = 0; i < batch.size() && (!best || wants_more()); ++i) {
      effort.spend(efforts[i].used());
      if (!batch[i]) return best;
      count_trial(*batch[i]);
      if (unmixed && !best) incumbent_.forget();
      if (!best || batch[i]->tree.cost < best->cost) best = batch[i]->tree;
      offer(*best, method);
    }
  } while (wants_more());
  return best;
}

void Run::count_trial(const PaperTrial& trial) {
  const auto count = static_cast<double>(++trials_->count);
  const auto average_in = [&](double& mean, double value) { mean += (value - mean) / count; };
  const double unit = preparation_.scale().to_value(Cost{1} << 32U) * 0x1p-32;
  average_in(trials_->mean_rounds, static_cast<double>(trial.rounds));
  average_in(trials_->mean_lp_value, trial.lp_value * unit);
  average_in(trials_->mean_cost, preparation_.scale().to_value(trial.tree.cost));
  average_in(trials_->mean_stretch, trial.mean_stretch);
}

void Run::report() const {
  const CostScale& scale = preparation_.scale();
  control_.report(scale.to_value(tree().cost), scale.to_value(bound()));
}

SteinerResult Run::result() const {
  SteinerResult result = preparation_.result(tree(), bound());
  result.outcome.method = method_;
  result.outcome.stop_reason = control_.stop_reason(gap_closed());
  if (trials_ && trials_->count > 0) result.trials = trials_;
  return result;
}

}  // namespace depround::steiner
