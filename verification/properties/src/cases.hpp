#pragma once

// Random inputs, and the simpler ones that each may shrink to. Any part of a case is a case again.

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "common/examples.hpp"
#include "common/rational.hpp"
#include "common/trees.hpp"

namespace depround::verification {

/// A rational vector, a tree on it and a subset of it.
struct RationalCase {
  struct Entry {
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    Graft graft{};
    bool in_subset = false;
  };

  std::vector<Entry> entries;
  bool whole_sum = false;  ///< The last entry is replaced by what makes the sum whole.

  static RationalCase generate(std::mt19937_64& rng, std::size_t largest_t);
  [[nodiscard]] std::vector<RationalCase> shrinks() const;
  [[nodiscard]] std::string describe() const;

  [[nodiscard]] Rationals p() const;
  [[nodiscard]] PairingTree tree() const;
  [[nodiscard]] std::vector<bool> subset() const;
};

/// Doubles that are hard on sums, in runs long enough to cross words, blocks and chunks.
struct DoubleCase {
  struct Entry {
    double value = 0;
    std::size_t times = 1;
  };

  std::vector<Entry> entries;
  /// If set, one more value brings the sum to this distance from a whole number.
  std::optional<double> miss;
  double tolerance = 0;
  std::uint64_t key = 0;

  static DoubleCase generate(std::mt19937_64& rng, std::size_t most_entries);
  [[nodiscard]] std::vector<DoubleCase> shrinks() const;
  [[nodiscard]] std::string describe() const;

  [[nodiscard]] Values p() const;
};

}  // namespace depround::verification
