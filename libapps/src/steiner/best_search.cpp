#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "steiner/branch_and_bound.hpp"
#include "steiner/construction.hpp"
#include "steiner/elite.hpp"
#include "steiner/local_search.hpp"
#include "steiner/run.hpp"
#include "steiner/subset_dp.hpp"

namespace depround::steiner {
namespace {

/// Runs in epochs. In each, branch and bound and a few starts work apart, from what was known
/// when it began, so that the outcome does not depend on the threads.
class BestSearch {
 public:
  explicit BestSearch(Run& run)
      : run_(run),
        problem_(run.problem()),
        control_(run.control()),
        incumbent_(problem_, run.tree()),
        steps_a_start_(std::min<Effort::Steps>(100 * problem_.size(), run.default_steps() / 40)) {
    elite_.offer(run.tree());
  }

  void start_from(const Tree& tree, const std::string& method) {
    Rng rng(control_.seed_for(streams_++));
    Effort effort(control_, run_.default_steps() / 20, after_share_of_rest(control_, 0.15));
    keep({descend(problem_, tree, rng, effort), method + " and local search"});
    steps_ += effort.used();
  }

  void search() {
    if (run_.gap_closed() || control_.expired()) return;
    Effort effort(control_);
    const Effort::Steps default_steps = run_.default_steps();
    // The dynamic programme proves nothing unless it ends, so it must fit the time at a slow pace.
    const auto subset_steps = static_cast<Effort::Steps>(
        std::min(control_.timed() ? 1e10 : 5e8, control_.remaining() * 3e7));
    Problem contracted = contract_forced_edges(problem_, effort);
    const bool until_proved = control_.timed() || steps_by_subsets(contracted) <= subset_steps;
    BranchAndBound prover(std::move(contracted), incumbent_, subset_steps,
                          control_.seed_for(streams_++));
    while (!run_.gap_closed() && !control_.expired() &&
           (until_proved || steps_ < default_steps || epochs_ < 2)) {
      run_epoch(prover);
      ++epochs_;
      const Effort::Steps longest = control_.timed() ? default_steps / 10 : default_steps / 40;
      steps_a_start_ = std::min(steps_a_start_ * 3 / 2, longest);
    }
  }

 private:
  struct Found {
    Tree tree{};
    std::string method{};
  };

  void keep(Found found) {
    run_.offer(found.tree, found.method);
    incumbent_.offer(found.tree);
    elite_.offer(std::move(found.tree));
  }

  void run_epoch(BranchAndBound& prover) {
    constexpr std::size_t least_starts = 4;
    const std::size_t starts =
        std::max<std::size_t>(least_starts, control_.timed() ? control_.options().threads : 0);
    const std::vector<Index> support = prover.support();
    std::vector<Found> found(starts);
    std::vector efforts(starts + 1, Effort(control_, steps_a_start_));
    // A step of the prover is never cut short, so it pays back what it overdraws.
    prover_credit_ += static_cast<double>(least_starts * steps_a_start_);
    efforts[0] = Effort(control_, static_cast<Effort::Steps>(std::max(0.0, prover_credit_)));
    control_.run_starts(starts + 1, [&](std::size_t task) {
      if (task == 0) {
        prover.advance(efforts[0]);
      } else if (!efforts[task].expired()) {
        Rng rng(control_.seed_for(streams_ + task));
        found[task - 1] = run_start(task % least_starts, support, rng, efforts[task]);
      }
    });
    streams_ += starts + 1;
    prover_credit_ -= static_cast<double>(efforts[0].used());
    for (const Effort& effort : efforts) steps_ += effort.used();
    keep({incumbent_.tree(), "branch and bound"});
    for (Found& one : found) {
      if (!one.method.empty()) keep(std::move(one));
    }
    run_.raise_bound(prover.bound());
  }

  Found run_start(std::size_t kind, std::span<const Index> support, Rng& rng,
                  Effort& effort) const {
    const std::vector<Tree>& trees = elite_.trees();
    if (kind == 0 && (trees.size() > 1 || !support.empty())) {
      const bool guided = rng() % 2 == 0;
      return {recombine(problem_, elite_, guided ? support : support.first(0), rng, effort),
              "recombination"};
    }
    if (kind == 1) {
      const Tree& tree = trees[random_below(1 + random_below(trees.size(), rng), rng)];
      return {anneal(problem_, tree, rng, effort), "local search"};
    }
    // Where the start lies matters most when groups are scattered, so choose among several.
    Effort growing = effort.part(effort.left() / 8);
    Tree tree = perturbed_tree(problem_, rng, growing);
    while (!growing.spent()) {
      Tree other = perturbed_tree(problem_, rng, growing);
      if (other.cost < tree.cost) tree = std::move(other);
    }
    tree = descend(problem_, tree, rng, effort);
    return {anneal(problem_, tree, rng, effort), "shortest-path heuristic and local search"};
  }

  Run& run_;
  const Problem& problem_;
  const search::SearchControl& control_;
  Incumbent incumbent_;  ///< The prover's own.
  Elite elite_;
  Effort::Steps steps_a_start_;
  Effort::Steps steps_ = 0;
  double prover_credit_ = 0;
  std::size_t epochs_ = 0;
  std::uint64_t streams_ = 0;
};

}  // namespace

void search_for_best(Run& run, SteinerRounding rounding) {
  BestSearch search(run);
  search.start_from(run.tree(), "shortest-path heuristic");
  Effort one_trial(run.control(), 0, after_share_of_rest(run.control(), 0.15));
  if (const std::optional<Tree> rounded = run.run_paper(rounding, one_trial, false)) {
    search.start_from(*rounded, "rounding");
  }
  search.search();
}

}  // namespace depround::steiner
