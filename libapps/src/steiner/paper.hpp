#pragma once

#include <optional>
#include <vector>

#include "depround/problems/steiner_result.hpp"
#include "steiner/tree_lp.hpp"

namespace depround::steiner {

struct PaperTrial {
  Tree tree;
  std::size_t rounds;
  double lp_value;      ///< On the problem itself if it is a forest, else on the embedding.
  double mean_stretch;  ///< From one random member to the others.
};

/// The algorithm of section 3.4: embed the graph unless it is a forest, solve the LP, round until
/// all groups are hit, prune, and map back.
class PaperAlgorithm {
 public:
  /// Solves the LP at once if the problem is a forest. It must have no hub.
  PaperAlgorithm(const Problem& problem, SteinerRounding rounding, Effort& effort);

  /// One independent run; empty if time ran out. Safe to call from several threads.
  std::optional<PaperTrial> trial(Rng& rng, Effort& effort) const;

  [[nodiscard]] bool embeds() const { return !relaxed_; }
  /// The LP's bound if the problem is a forest. An embedding's LP proves nothing, so otherwise 0.
  [[nodiscard]] Cost bound() const;

 private:
  PaperTrial round_and_prune(const Problem& host, const RelaxedForest& relaxed, Rng& rng,
                             Effort& effort) const;

  const Problem& problem_;
  SteinerRounding rounding_;
  std::optional<RelaxedForest> relaxed_;
};

}  // namespace depround::steiner
