#include "steiner/paper.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "steiner/embedding.hpp"
#include "steiner/rounding.hpp"

namespace depround::steiner {
namespace {

RelaxedForest relax_within_limit(const HostForest& forest, Effort& effort) {
  constexpr Effort::Steps most_steps = 300'000'000;
  Effort relaxing = effort.part(most_steps);
  return relax_forest(forest, relaxing);
}

}  // namespace

PaperAlgorithm::PaperAlgorithm(const Problem& problem, SteinerRounding rounding, Effort& effort)
    : problem_(problem), rounding_(rounding) {
  if (!is_forest(problem.graph)) return;
  const std::vector<double> lengths(problem.graph.costs().begin(), problem.graph.costs().end());
  relaxed_ = relax_within_limit({problem, lengths}, effort);
}

std::optional<PaperTrial> PaperAlgorithm::trial(Rng& rng, Effort& effort) const {
  if (relaxed_) return round_and_prune(problem_, *relaxed_, rng, effort);
  const std::optional<Embedding> embedding = embed(problem_, rng, effort);
  if (!embedding) return {};
  const RelaxedForest relaxed = relax_within_limit(embedding->forest(), effort);
  PaperTrial trial = round_and_prune(embedding->problem, relaxed, rng, effort);
  std::optional<Tree> tree = map_back(problem_, *embedding, trial.tree, effort);
  if (!tree) return {};
  trial.tree = std::move(*tree);

  const auto members = embedding->problem.members.items();
  const std::vector<double> stretches =
      stretches_from(problem_, *embedding, members[random_below(members.size(), rng)], effort);
  trial.mean_stretch = std::accumulate(stretches.begin(), stretches.end(), 0.0) / stretches.size();
  return trial;
}

Cost PaperAlgorithm::bound() const {
  // The LP saw the costs as doubles, and sums of them chose which roots to skip.
  const double margin = 1 - 0x1p-50 * problem_.graph.vertex_count();
  return relaxed_ ? static_cast<Cost>(relaxed_->bound * margin) : 0;
}

PaperTrial PaperAlgorithm::round_and_prune(const Problem& host, const RelaxedForest& relaxed,
                                           Rng& rng, Effort& effort) const {
  RoundedTree rounded = round_until_all_hit(relaxed.tree, relaxed.lp.x, rounding_, rng, effort);
  effort.spend(2 * host.size());
  return {.tree = tree_within(host, std::move(rounded.edges)),
          .rounds = rounded.rounds,
          .lp_value = relaxed.lp.value,
          .mean_stretch = 1};
}

}  // namespace depround::steiner
