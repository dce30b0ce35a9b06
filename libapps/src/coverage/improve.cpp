#include "coverage/improve.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <optional>
#include <utility>

#include "coverage/branch_tree.hpp"
#include "coverage/greedy.hpp"
#include "coverage/local_search.hpp"
#include "coverage/pipage.hpp"

namespace depround::coverage {
namespace {

constexpr std::size_t default_steps = 400'000'000;
constexpr std::size_t shortest_walk = 3'000'000;
/// Models that reach this lie outside the cache, where a step takes several times as long.
constexpr std::size_t longest_first_walk = 600'000'000;
/// Annealing does well with this many steps for each entry of its model.
constexpr std::size_t walk_steps_per_entry = 400;
/// With fewer chosen sets, a region would be most of the model.
constexpr std::size_t least_sets_for_regions = 30;

/// The sets in the order in which the LP favours them. Good selections lie nearly always among the
/// first few, and a walk that sees only those is many times faster.
class Ranking {
 public:
  Ranking(const Model& model, const Relaxation& root) : model_(model), sets_(model.all_sets()) {
    const auto used = [&](Set set) { return root.z[set] > 1e-3; };
    const auto merit = [&](Set set) { return std::pair{used(set), root.dual.reduced_gains[set]}; };
    std::stable_sort(sets_.begin(), sets_.end(), [&](Set a, Set b) { return merit(a) > merit(b); });
    const bool solved = root.value >= 0.98 * root.dual.bound;
    support_ = solved ? std::count_if(sets_.begin(), sets_.end(), used) : sets_.size();
  }

  /// `breadth` times as many of the first sets as the LP uses.
  [[nodiscard]] std::span<const Set> first(double breadth) const {
    const auto count = static_cast<std::size_t>(breadth * static_cast<double>(support_ + 10));
    return std::span{sets_}.first(std::min(count, sets_.size()));
  }

  [[nodiscard]] std::size_t entries_in_first(double breadth) const {
    std::size_t entries = 0;
    for (const Set set : first(breadth)) entries += model_.members[set].size() + 1;
    return entries;
  }

  /// The model with only the first sets and `also`.
  [[nodiscard]] Part core(double breadth, Selection also) const {
    const std::span<const Set> sets = first(breadth);
    also.insert(also.end(), sets.begin(), sets.end());
    std::sort(also.begin(), also.end());
    also.erase(std::unique(also.begin(), also.end()), also.end());
    return restrict(model_, {}, also);
  }

 private:
  const Model& model_;
  Selection sets_;
  std::size_t support_ = 0;
};

enum class WalkKind { annealing, tabu, regional };

struct WalkStyle {
  WalkKind kind;
  double breadth;  ///< Of the core.
  double heat;     ///< For annealing, which also stands in where the kind does not suit.
};

/// Walks take turns at these.
constexpr std::array<WalkStyle, 10> walk_styles{{{WalkKind::annealing, 1.5, 0.6},
                                                 {WalkKind::tabu, 1.5, 1},
                                                 {WalkKind::regional, 2, 1},
                                                 {WalkKind::annealing, 3, 1},
                                                 {WalkKind::tabu, 3, 0.4},
                                                 {WalkKind::annealing, 1.2, 1},
                                                 {WalkKind::tabu, 6, 0.6},
                                                 {WalkKind::regional, 5, 0.6},
                                                 {WalkKind::annealing, 2, 1.3},
                                                 {WalkKind::tabu, 20, 0.4}}};

class Improver {
 public:
  Improver(const Relaxation& root, Incumbent& best, const search::SearchControl& control)
      : model_(best.model()),
        root_(root),
        best_(best),
        control_(control),
        ranking_(model_, root),
        least_walk_(std::clamp(walk_steps_per_entry * ranking_.entries_in_first(1.5),
                               std::min(shortest_walk, 3'000 * model_.size()),
                               longest_first_walk)) {}

  void run() {
    while (!best_.closed() && !control_.expired() && (control_.timed() || spent_ < default_steps)) {
      play_round();
    }
  }

 private:
  /// Walks grow with the effort so far, so that easy cases end soon and hard ones get long walks.
  /// They all start from the incumbent as it is now, so the threads cannot change the outcome.
  void play_round() {
    const bool large = least_walk_ > default_steps / 2;
    const std::size_t steps = std::max(least_walk_, large ? spent_ : spent_ / 12);
    const std::size_t count = control_.timed() ? control_.options().threads : large ? 1 : 2;
    const Walk walk{.start = best_.selection(), .steps = steps, .target = best_.target()};
    const std::size_t tree_steps = walks_ == 0 ? 0 : count * steps * tree_share();
    std::vector<WalkStyle> styles;
    while (styles.size() < count) styles.push_back(next_style());
    std::vector<Selection> found(count);
    std::atomic<bool> closed = false;
    control_.run_starts(count + 1, [&](std::size_t task) {
      if (task == 0) {
        grow_tree(tree_steps);
        closed = best_.closed();
      } else if (!closed && !control_.expired()) {
        found[task - 1] = take_walk(walk, styles[task - 1], control_.seed_for(walks_ + task));
      }
    });
    if (closed) return;
    for (std::size_t i = 0; i < count; ++i) {
      const bool better = best_.offer(found[i], "local search");
      if (better && styles[i].kind == WalkKind::regional) extra_regional_walks_ = 3;
    }
    walks_ += count;
    spent_ += count * steps;
  }

  /// Regional search is by far the best on some models and useless on others, so it goes on for as
  /// long as it succeeds.
  WalkStyle next_style() {
    if (extra_regional_walks_ > 0) {
      --extra_regional_walks_;
      return {WalkKind::regional, 2, 1};
    }
    WalkStyle style = walk_styles[turn_++ % walk_styles.size()];
    if (style.kind == WalkKind::regional && best_.selection().size() < least_sets_for_regions) {
      style.kind = WalkKind::tabu;
    }
    return style;
  }

  [[nodiscard]] Selection take_walk(Walk walk, WalkStyle style, std::uint64_t seed) const {
    walk.seed = seed;
    Selection found;
    if (ranking_.first(style.breadth).size() == model_.set_count()) {
      found = walk_in(model_, walk, style);
    } else {
      const Part core = ranking_.core(style.breadth, walk.start);
      walk.start = core.lower(walk.start);
      found = core.lift(walk_in(core.model, walk, style));
    }
    return control_.expired() ? found : fill_greedily(model_, found);
  }

  [[nodiscard]] Selection walk_in(const Model& model, const Walk& walk, WalkStyle style) const {
    if (style.kind == WalkKind::regional) return search_regions(model, walk, control_);
    if (style.kind == WalkKind::tabu && suits_tabu_search(model, walk)) {
      return tabu_search(model, walk, control_);
    }
    return anneal(model, walk, style.heat, control_);
  }

  /// The tree's steps for each step of the walks: many if it has a chance to close the gap.
  [[nodiscard]] double tree_share() const {
    const double gap = best_.bound() - best_.value();
    const bool hopeful = gap < 0.005 * best_.bound() || gap < root_.dual.bound - best_.bound();
    return hopeful ? 1.5 : 0.25;
  }

  void grow_tree(std::size_t steps) {
    tree_credit_ += static_cast<double>(steps);
    // On a large model, one node would take longer than the whole round.
    if (tree_credit_ <= (tree_ ? 0 : static_cast<double>(root_.steps) / 2)) return;
    if (!tree_) tree_.emplace(model_, root_, tree_rules(), control_);
    const std::size_t taken = tree_->explore(static_cast<std::size_t>(tree_credit_));
    tree_credit_ -= static_cast<double>(taken);
    spent_ += taken;
    best_.tighten(tree_->bound());
  }

  BranchTree::Rules tree_rules() {
    const auto round = [this](const Part& part, const Relaxation& relaxation) {
      const Selection rounded = pipage_round(part.model, relaxation.z, control_);
      best_.offer(part.lift(fill_greedily(part.model, rounded)), "branch and bound");
    };
    const auto weight_in_doubt = [](const Model& model, Set set, double z) {
      return model.weight_of(set) * (std::min(z, 1 - z) + 1e-6);
    };
    return {
        .cutoff = [this] { return best_.cutoff(); }, .round = round, .priority = weight_in_doubt};
  }

  const Model& model_;
  const Relaxation& root_;
  Incumbent& best_;
  const search::SearchControl& control_;
  Ranking ranking_;
  std::size_t least_walk_;
  std::optional<BranchTree> tree_;
  double tree_credit_ = 0;
  std::size_t walks_ = 0;
  std::size_t turn_ = 0;
  int extra_regional_walks_ = 0;
  std::size_t spent_ = 0;
};

}  // namespace

void improve(const Relaxation& root, Incumbent& best, const search::SearchControl& control) {
  if (!best.closed() && !control.expired()) Improver(root, best, control).run();
}

}  // namespace depround::coverage
