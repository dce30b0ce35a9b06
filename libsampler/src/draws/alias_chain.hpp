#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "depround/sampler/sample.hpp"
#include "kernels/kernels.hpp"

namespace depround::sampling {

/// The chain, prepared. Between two crossings the chain only picks one candidate, in proportion to
/// its probability, and Walker's alias table does that in one look-up. All of it is in integers, so
/// the law is exactly the chain's.
struct AliasChain {
  /// A segment's candidates are the survivor so far (column 0), then the elements up to a crossing.
  /// Column c of a segment is slot first_slot + c, and slot i + 1 stands for element i.
  struct Segment {
    std::uint32_t first_slot;
    std::uint32_t columns;
    Fixed total;     ///< Of the candidates, and what each column holds.
    Fixed crossing;  ///< The probability of the element that ends it; the last segment has none.
  };

  /// A uniformly chosen column gives its own candidate with probability threshold / total, and
  /// otherwise that of the column `alias`.
  struct [[gnu::packed]] Slot {
    Fixed threshold;
    std::uint32_t alias;
  };

  /// `p` holds fewer than 2^32 - 1 valid probabilities.
  explicit AliasChain(std::span<const double> p);

  /// Segment k uses the alias coins 4k and 4k + 1 for its column, 4k + 2 for the column's
  /// threshold, and 4k + 3 for whether the crossing element takes over.
  void draw(const Coins& coins, double tolerance, Sample& result) const;

  std::vector<Segment> segments;
  std::vector<Slot> slots;
};

}  // namespace depround::sampling
