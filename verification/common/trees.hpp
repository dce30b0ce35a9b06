#pragma once

// Every pairing tree arises in exactly one way by adding the leaves in order, each as the sibling
// of one of the nodes so far. Leaf k has 2k - 1 to choose from, which makes (2t - 3)!! trees.

#include <cstddef>
#include <cstdint>
#include <span>

#include "depround/sampler/pairing_tree.hpp"

namespace depround::verification {

struct Graft {
  std::size_t place = 0;  ///< The sibling, taken modulo the number of nodes so far.
  bool goes_first = false;
};

/// One graft a leaf; that of leaf 0 is not used. There must be a leaf.
PairingTree grow_tree(std::span<const Graft> grafts);

/// (2t - 3)!!, for t up to 18.
std::uint64_t tree_count(std::size_t t);
/// `number` is below tree_count(t).
PairingTree numbered_tree(std::size_t t, std::uint64_t number);

}  // namespace depround::verification
