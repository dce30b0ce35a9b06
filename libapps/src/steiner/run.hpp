#pragma once

#include <optional>
#include <string>

#include "steiner/incumbent.hpp"
#include "steiner/paper.hpp"
#include "steiner/preparation.hpp"

namespace depround::steiner {

/// The share of the time limit that has passed once `share` of what is now left has. Phases end by
/// this, so that a slow start on a large graph does not skip them.
double after_share_of_rest(const search::SearchControl& control, double share);

/// What one call of the solver knows so far. It starts from the greedy tree, so it has an answer
/// whenever it is stopped.
class Run {
 public:
  Run(const Preparation& preparation, const search::SearchControl& control);

  [[nodiscard]] const Problem& problem() const { return preparation_.problem(); }
  [[nodiscard]] const search::SearchControl& control() const { return control_; }
  [[nodiscard]] const Tree& tree() const { return incumbent_.tree(); }
  [[nodiscard]] bool gap_closed() const { return bound() == tree().cost; }
  /// The steps of a whole search without a time limit.
  [[nodiscard]] Effort::Steps default_steps() const;

  void offer(const Tree& tree, const std::string& method);
  void raise_bound(Cost bound);
  /// Raises the bound by one dual ascent, in at most `time_share` of the time left.
  void ascend(double time_share);

  /// Runs the paper's algorithm: once, and again until the effort is spent or the gap closes. With
  /// `unmixed`, its best tree replaces the greedy one even if that is cheaper. Returns that tree.
  std::optional<Tree> run_paper(SteinerRounding rounding, Effort& effort, bool unmixed);

  [[nodiscard]] SteinerResult result() const;

 private:
  [[nodiscard]] Cost bound() const { return incumbent_.sharpen(bound_); }
  void count_trial(const PaperTrial& trial);
  void report() const;

  const Preparation& preparation_;
  const search::SearchControl& control_;
  Incumbent incumbent_;
  std::string method_ = "shortest-path heuristic";
  Cost bound_ = 0;
  std::optional<SteinerTrials> trials_;
};

/// The default method: the paper's algorithm and perturbed shortest-path heuristics give starts for
/// local search and recombination, while branch and bound raises the bound.
void search_for_best(Run& run, SteinerRounding rounding);

}  // namespace depround::steiner
