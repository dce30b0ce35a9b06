#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace depround {

/// Which elements are paired. Every kind gives (A1)-(A3); the joint law differs.
enum class TreeKind {
  chain,         ///< (((0,1),2),...): the ordered pivotal method, and the fastest.
  short_tree,    ///< Neighbours pair up, level by level: the paper's tree of height log t.
  random_order,  ///< A chain in a fresh, uniformly random order, for t below 2^32.
};

enum class InstructionSet { portable, avx2, avx512, neon };

/// Those that this build and this processor can run, fastest first.
std::vector<InstructionSet> available_instruction_sets();
std::string_view name_of(InstructionSet set);

inline constexpr double default_tolerance = 1e-6;

struct SampleOptions {
  /// With strata, the tree within each. Leave it at `chain` when passing a tree of your own.
  TreeKind tree = TreeKind::chain;
  /// A sum this near to an integer counts as that integer. From 0 to 0.5.
  double tolerance = default_tolerance;
  /// Choose exactly this many. Probabilities whose sum is off by more than the tolerance, as
  /// rounded ones are, first go through `rescale_to_count`, which accepts up to 0.1%.
  std::optional<std::uint64_t> count{};
  /// The fastest available if empty. The draw is the same on all of them.
  std::optional<InstructionSet> instruction_set{};
};

}  // namespace depround
