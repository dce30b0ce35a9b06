#pragma once

// Exact laws of small draws, and the paper's properties of them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "common/rational.hpp"
#include "depround/sampler/pairing_tree.hpp"
#include "support/enumerate_coins.hpp"

namespace depround::verification {

/// Bit i stands for element i.
using Subset = std::uint32_t;
/// A law is a table of 2^t rationals.
inline constexpr std::size_t largest_enumerated_t = 20;

Subset subset_of(const std::vector<bool>& members);
/// As "{1,3}".
std::string subset_text(Subset subset);

using ExactCoin = EnumeratingCoin<Rational>;
using ExactSampler =
    std::function<std::vector<bool>(const Rationals& p, const PairingTree& tree, ExactCoin& coin)>;

/// The library's plain::round_on_tree.
std::vector<bool> library_sampler(const Rationals& p, const PairingTree& tree, ExactCoin& coin);

/// The probability of each subset being the one chosen.
struct Law {
  Rationals of_subset;
  std::uint64_t coin_outcomes = 0;  ///< How many runs it took.

  /// Runs `draw` once for every sequence of coin outcomes.
  static Law enumerate(std::size_t t, const std::function<std::vector<bool>(ExactCoin&)>& draw);
  static Law enumerate(const ExactSampler& sampler, const Rationals& p, const PairingTree& tree);

  /// For every subset S, Pr[X_i = value for all i in S].
  [[nodiscard]] Rationals all_equal(bool value) const;
  /// Throws a Violation of `property` at the first subset on which the two differ.
  void require_same_as(const Law& expected, const std::string& property) const;
};

/// What the paper promises for one vector. Each `require_` throws a Violation, with no tolerance.
class Promises {
 public:
  explicit Promises(const Rationals& p);

  /// (A2), then (A1) and (A3), then the floor or ceiling in every subtree.
  void require_all(const Law& law, const PairingTree& tree) const;
  /// (A1), and both inequalities of (A3) for every subset.
  void require_marginals_and_correlation(const Law& law) const;
  /// Every possible draw takes from `group` the floor or ceiling of its sum.
  void require_count(const Law& law, Subset group, const char* property) const;

  /// How many inequalities of (A3) a law has, on subsets of two or more.
  [[nodiscard]] std::uint64_t inequalities() const { return 2 * (all_one_.size() - t_ - 1); }

 private:
  struct CountRange {
    int low;
    int high;
  };

  std::size_t t_;
  Rationals all_one_;  // By subset, as for independent elements.
  Rationals all_zero_;
  std::vector<CountRange> counts_;
};

/// The leaves below each node.
std::vector<Subset> subtrees_of(const PairingTree& tree);

/// The arguments of `depround-verify exact` that check this input alone.
std::string input_text(const Rationals& p, const PairingTree& tree);

}  // namespace depround::verification
