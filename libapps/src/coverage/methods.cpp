#include "coverage/methods.hpp"

#include <algorithm>

#include "coverage/greedy.hpp"
#include "coverage/improve.hpp"
#include "coverage/paper.hpp"
#include "coverage/pipage.hpp"

namespace depround::coverage {
namespace {

Relaxation relax_root(Incumbent& best, const search::SearchControl& control,
                      const RelaxOptions& options) {
  Relaxation root = relax(best.model(), control, options);
  best.tighten(root.dual.bound);
  return root;
}

void start_from_greedy(Incumbent& best) {
  best.offer(greedy_selection(best.model()), "greedy");
  best.tighten(quick_bound(best.model(), best.selection()).bound);
  best.tighten(quick_bound(best.model(), {}).bound);
}

/// Greedy is chosen for its speed, so its bound gets only about a second at most.
void run_greedy(Incumbent& best, const search::SearchControl& control) {
  start_from_greedy(best);
  constexpr std::size_t steps = 400'000'000;
  if (best.closed() || steps_for(best.model(), 50) > steps) return;
  relax_root(best, control, {.gap = 2e-3, .steps = steps, .cutoff = best.cutoff()});
}

void run_paper(Incumbent& best, CoverageGuarantee& promise, const search::SearchControl& control) {
  const Relaxation root = relax_root(best, control, root_options(best.model()));
  if (promise.epsilon == 0) return cover_by_d_prime(root, promise.alpha, best, control);
  promise.gamma = cover_by_guessing(root, {promise.alpha, promise.epsilon}, best, control);
}

void offer_rounding(const Relaxation& root, Incumbent& best, const search::SearchControl& control) {
  const Model& model = best.model();
  best.offer(fill_greedily(model, pipage_round(model, root.z, control)), "derandomised rounding");
}

/// Spends as much again on the LP if its own error may be a good part of the gap.
void refine_root(Relaxation& root, Incumbent& best, const search::SearchControl& control) {
  const double error = root.dual.bound - root.value;
  RelaxOptions options = root_options(best.model());
  if (best.closed() || 4 * error < root.dual.bound - best.value()) return;
  if (control.expired(options.time_share)) return;
  options.gap = std::max(1e-9, error / root.dual.bound / 16);
  options.steps = root.steps;
  options.cutoff = best.cutoff();
  options.start = WarmStart{root.z, root.dual.shares};
  root = relax_root(best, control, options);
  if (!best.closed()) offer_rounding(root, best, control);
}

void run_best(Incumbent& best, const Selection& hint, const CoverageGuarantee& promise,
              const search::SearchControl& control) {
  const Model& model = best.model();
  start_from_greedy(best);
  if (!hint.empty()) best.offer(fill_greedily(model, hint), "greedy from a smaller budget");
  if (best.closed() || control.expired()) return;
  RelaxOptions options = root_options(model);
  options.cutoff = best.cutoff();
  Relaxation root = relax_root(best, control, options);
  if (best.closed() || control.expired()) return;
  offer_rounding(root, best, control);
  refine_root(root, best, control);
  if (promise.epsilon > 0 && !best.reaches(promise.alpha - promise.epsilon)) {
    cover_by_guessing(root, {promise.alpha, promise.epsilon}, best, control);
    best.offer(fill_greedily(model, best.selection()), "greedy after the paper's rounding");
  }
  improve(root, best, control);
}

}  // namespace

RelaxOptions root_options(const Model& model) {
  const auto size = static_cast<double>(model.size());
  return {.gap = std::clamp(2.5e-9 * size, 1e-4, 3e-3),
          .steps = std::clamp<std::size_t>(2'000'000'000, steps_for(model, 1'000),
                                           steps_for(model, 5'000)),
          .time_share = 0.6};
}

void run_method(Incumbent& best, const Selection& hint, CoverageGuarantee& promise,
                const search::SearchControl& control) {
  switch (control.options().method) {
    case Method::greedy:
      return run_greedy(best, control);
    case Method::paper:
      return run_paper(best, promise, control);
    case Method::best:
      return run_best(best, hint, promise, control);
  }
}

}  // namespace depround::coverage
