#include "coverage/paper.hpp"

#include <algorithm>
#include <utility>

#include "coverage/branch_tree.hpp"

namespace depround::coverage {
namespace {

constexpr std::string_view paper_method = "paper";

/// Without a time limit. Nearly always the first draw or guess is certified, and none is used.
std::size_t steps_to_certify(const Model& model) { return 1'000'000'000 + 2'000 * model.size(); }

class Guesser {
 public:
  Guesser(const Relaxation& root, const Scheme& scheme, Incumbent& best,
          const search::SearchControl& control)
      : model_(best.model()),
        root_(root),
        scheme_(scheme),
        ratio_(scheme.alpha - scheme.epsilon),
        best_(best),
        control_(control),
        sampler_(control.seed_for(0)) {}

  std::optional<double> run() {
    try_guess(suppose(model_, root_.z));
    if (best_.reaches(ratio_) || control_.expired()) return gamma_;
    BranchTree tree(model_, root_,
                    {.cutoff = [this] { return std::max(best_.cutoff(), best_.value() / ratio_); },
                     .round =
                         [this](const Part& part, const Relaxation& relaxation) {
                           try_guess(part.lift(suppose(part.model, relaxation.z)));
                         },
                     .priority = dearest_fractional_first},
                    control_);
    while (!best_.reaches(ratio_) && tree.can_grow() && !control_.expired() &&
           (control_.timed() || steps_ < steps_to_certify(model_))) {
      steps_ += tree.explore(1);
      best_.tighten(tree.bound());
    }
    best_.tighten(tree.bound());
    return gamma_;
  }

 private:
  static constexpr int draws = 8;

  /// The paper guesses from dear to cheap. A set that the LP takes or leaves whole needs no guess.
  static double dearest_fractional_first(const Model& model, Set set, double z) {
    const auto cost = static_cast<double>(model.costs[set]);
    return std::min(z, 1 - z) > 1e-3 ? cost : -1 / (1 + cost);
  }

  /// A likely optimum, to read a guess from: the best of a few roundings of `z`, each cut to fit.
  Selection suppose(const Model& model, const Fractions& z) {
    std::pair<double, Selection> likeliest;
    for (int draw = 0; draw < draws && (draw == 0 || !control_.expired()); ++draw) {
      Selection sets = round_unequal_costs(model, z, 1, scheme_.epsilon, sampler_);
      std::stable_sort(sets.begin(), sets.end(), [&](Set a, Set b) { return z[a] > z[b]; });
      sets = cut_to_fit(model, sets);
      likeliest = std::max(likeliest, {covered_weight(model, sets), sets});
      steps_ += 100 * model.set_count() + model.size();
    }
    return likeliest.second;
  }

  /// Which level meets Theorem 3.2's hypothesis depends on the unknown optimum, so all are tried.
  void try_guess(Selection supposed) {
    const std::vector<Level> levels = levels_of(model_, std::move(supposed), scheme_);
    if (best_.offer(levels.back().guessed, paper_method)) gamma_.reset();
    for (const Level& level : levels) {
      if (!control_.expired()) try_level(level);
    }
  }

  void try_level(const Level& level) {
    const Part cheap = cheap_part(model_, level, scheme_);
    steps_ += 10 * model_.size();
    if (cheap.model.set_count() == 0) return;
    const Relaxation relaxation =
        relax(cheap.model, control_,
              {.gap = 5e-3,
               .steps = steps_for(cheap.model, 1'000),
               .cutoff = best_.value() - cheap.taken_weight,
               .start = lower_start(model_, cheap, root_.z, root_.dual.shares)});
    steps_ += relaxation.steps;
    for (int draw = 0; draw < draws && (draw == 0 || !control_.expired()); ++draw) {
      // Only families, which the theorem does not know, can make the cut drop anything.
      const Selection solution = round_level(level, cheap, relaxation.z, scheme_, sampler_);
      if (best_.offer(cut_to_fit(model_, solution), paper_method)) {
        gamma_ = gamma_at(level, scheme_);
      }
      steps_ += 100 * cheap.model.set_count() + model_.size();
    }
  }

  const Model& model_;
  const Relaxation& root_;
  const Scheme& scheme_;
  double ratio_;
  Incumbent& best_;
  const search::SearchControl& control_;
  SeededSampler sampler_;
  std::optional<double> gamma_;
  std::size_t steps_ = 0;
};

}  // namespace

void cover_by_d_prime(const Relaxation& root, double alpha, Incumbent& best,
                      const search::SearchControl& control) {
  const Model& model = best.model();
  SeededSampler sampler(control.seed_for(0));
  // If the LP is only roughly solved, this may be all that the rounding can reach.
  const double promised = alpha * root.value;
  const std::size_t most_draws = steps_to_certify(model) / (10'000 + 20 * model.size());
  for (std::size_t draw = 0; draw < most_draws; ++draw) {
    best.offer(round_equal_costs(model, root.z, sampler), paper_method);
    if (best.reaches(alpha) || control.expired() || (draw >= 100 && best.value() >= promised))
      break;
  }
}

std::optional<double> cover_by_guessing(const Relaxation& root, const Scheme& scheme,
                                        Incumbent& best, const search::SearchControl& control) {
  return Guesser(root, scheme, best, control).run();
}

}  // namespace depround::coverage
