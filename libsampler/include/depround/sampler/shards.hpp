#pragma once

// One chain draw over data that lie in consecutive shards, on any number of machines. It is the
// draw that `sample` gives for the whole, however that is cut. All use the same key:
//
//   1. each shard shares shard_total(p), and adds up the totals of the shards before it;
//   2. each shard builds a ShardDraw and shares its summary();
//   3. merge_shards(summaries) says whose survivor is chosen, and each shard calls settle().
//
// Totals and summaries are trivially copyable, so they may be sent as bytes.

#include <cstdint>
#include <span>
#include <vector>

#include "depround/sampler/key.hpp"
#include "depround/sampler/options.hpp"
#include "depround/sampler/sample.hpp"

namespace depround {

/// How many probabilities there are, and their exact sum, whole + fraction / 2^52.
struct ShardTotal {
  std::uint64_t size = 0;
  std::uint64_t whole = 0;
  std::uint64_t fraction = 0;

  ShardTotal& operator+=(const ShardTotal& other);
  [[nodiscard]] double sum() const;
  bool operator==(const ShardTotal&) const = default;
};

/// Throws InvalidProbability, with the index in `p`.
ShardTotal shard_total(std::span<const double> p);

struct ShardSummary {
  ShardTotal before;           ///< Of all earlier shards.
  ShardTotal through;          ///< Of those and this one.
  bool has_survivor = false;   ///< One of its elements is undecided, in place of the earlier one.
  bool chose_earlier = false;  ///< If so, whether that earlier one was chosen.
};

/// A shard's part of the draw, in which all but at most one element is decided.
class ShardDraw {
 public:
  /// Throws InvalidProbability, with the index in the whole.
  ShardDraw(std::span<const double> p, const ShardTotal& before, Key key);

  [[nodiscard]] const ShardSummary& summary() const { return summary_; }
  /// The shard's chosen elements, by index in the shard, given its verdict from `merge_shards`.
  [[nodiscard]] Sample settle(bool survivor_chosen) const;

 private:
  Sample decided_;
  std::uint64_t survivor_ = 0;
  ShardSummary summary_;
};

/// For each shard, whether its survivor is chosen.
/// Throws SamplerError unless each summary starts where the one before it ends.
std::vector<bool> merge_shards(std::span<const ShardSummary> summaries, Key key,
                               double tolerance = default_tolerance);

}  // namespace depround
