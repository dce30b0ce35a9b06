#include "common/law.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "common/check.hpp"
#include "depround/sampler/plain.hpp"

namespace depround::verification {

Subset subset_of(const std::vector<bool>& members) {
  Subset subset = 0;
  for (std::size_t i = 0; i < members.size(); ++i) subset |= Subset{members[i]} << i;
  return subset;
}

std::string subset_text(Subset subset) {
  std::string text;
  for (; subset != 0; subset &= subset - 1) {
    text += (text.empty() ? "" : ",") + std::to_string(std::countr_zero(subset) + 1);
  }
  return "{" + text + "}";
}

// This and all_equal are flattened, because they are where an exhaustive run spends its time.
[[gnu::flatten]] std::vector<bool> library_sampler(const Rationals& p, const PairingTree& tree,
                                                   ExactCoin& coin) {
  return plain::round_on_tree(p, tree, coin);
}

Law Law::enumerate(std::size_t t, const std::function<std::vector<bool>(ExactCoin&)>& draw) {
  Law law{Rationals(std::size_t{1} << t)};
  ExactCoin coin;
  do {
    const Subset chosen = subset_of(draw(coin));
    if (coin.probability() <= 0) {
      throw Violation("a coin's bias is in (0, 1)",
                      fmt::format("one way to draw {} has probability {}", subset_text(chosen),
                                  coin.probability().to_string()));
    }
    law.of_subset.at(chosen) += coin.probability();
    ++law.coin_outcomes;
  } while (coin.advance());
  return law;
}

Law Law::enumerate(const ExactSampler& sampler, const Rationals& p, const PairingTree& tree) {
  return enumerate(p.size(), [&](ExactCoin& coin) { return sampler(p, tree, coin); });
}

[[gnu::flatten]] Rationals Law::all_equal(bool value) const {
  // Indexed by the elements that equal `value`, the answer is a sum over supersets.
  Rationals sums = of_subset;
  if (!value) std::reverse(sums.begin(), sums.end());
  for (Subset bit = 1; bit < sums.size(); bit *= 2) {
    for (Subset with_bit = bit; with_bit < sums.size(); with_bit = (with_bit + 1) | bit) {
      sums[with_bit ^ bit] += sums[with_bit];
    }
  }
  return sums;
}

void Law::require_same_as(const Law& expected, const std::string& property) const {
  for (Subset s = 0; s < of_subset.size(); ++s) {
    if (of_subset[s] == expected.of_subset.at(s)) continue;
    throw Violation(property,
                    fmt::format("{} is drawn with probability {}, not {}", subset_text(s),
                                of_subset[s].to_string(), expected.of_subset[s].to_string()));
  }
}

Promises::Promises(const Rationals& p) : t_(p.size()), all_one_{1}, all_zero_{1} {
  Rationals sums{0};
  for (const Rational& probability : p) {
    for (std::size_t s = 0, without = sums.size(); s < without; ++s) {
      all_one_.push_back(all_one_[s] * probability);
      all_zero_.push_back(all_zero_[s] * (1 - probability));
      sums.push_back(sums[s] + probability);
    }
  }
  for (const Rational& sum : sums) {
    counts_.push_back({static_cast<int>(sum.floor()), static_cast<int>(sum.ceil())});
  }
}

void Promises::require_all(const Law& law, const PairingTree& tree) const {
  require_count(law, all_one_.size() - 1, "(A2)");
  require_marginals_and_correlation(law);
  const std::vector<Subset> subtrees = subtrees_of(tree);
  for (std::size_t node = t_; node + 1 < subtrees.size(); ++node) {
    require_count(law, subtrees[node], "(A2) in each subtree");
  }
}

void Promises::require_marginals_and_correlation(const Law& law) const {
  for (const bool value : {true, false}) {
    const Rationals joint = law.all_equal(value);
    const Rationals& independent = value ? all_one_ : all_zero_;
    for (std::size_t i = 0; i < t_; ++i) {
      const Subset alone = Subset{1} << i;
      if (joint[alone] == independent[alone]) continue;
      throw Violation("(A1)",
                      fmt::format("Pr[X{} = {:d}] is {}, not {}", i + 1, value,
                                  joint[alone].to_string(), independent[alone].to_string()));
    }
    for (Subset s = 0; s < joint.size(); ++s) {
      if (joint[s] <= independent[s]) continue;
      throw Violation(
          "(A3)", fmt::format("Pr[all of {} are {:d}] is {}, above the product {}", subset_text(s),
                              value, joint[s].to_string(), independent[s].to_string()));
    }
  }
}

void Promises::require_count(const Law& law, Subset group, const char* property) const {
  const CountRange allowed = counts_[group];
  for (Subset s = 0; s < law.of_subset.size(); ++s) {
    if (law.of_subset[s] == 0) continue;
    const int count = std::popcount(s & group);
    if (count >= allowed.low && count <= allowed.high) continue;
    throw Violation(property,
                    fmt::format("{} is drawn with probability {}; it has {} of {}, not {}",
                                subset_text(s), law.of_subset[s].to_string(), count,
                                subset_text(group), range_text(allowed.low, allowed.high)));
  }
}

std::vector<Subset> subtrees_of(const PairingTree& tree) {
  std::vector<Subset> below;
  below.reserve(2 * tree.leaf_count());
  for (std::size_t i = 0; i < tree.leaf_count(); ++i) below.push_back(Subset{1} << i);
  for (const auto& join : tree.joins()) below.push_back(below[join.first] | below[join.second]);
  return below;
}

std::string input_text(const Rationals& p, const PairingTree& tree) {
  return fmt::format("--vector '{}' --tree '{}'", to_string(p), tree.to_string());
}

}  // namespace depround::verification
