#include "common/trees.hpp"

#include <vector>

namespace depround::verification {

PairingTree grow_tree(std::span<const Graft> grafts) {
  const std::size_t t = grafts.size();
  std::vector<PairingTree::Join> joins;
  joins.reserve(t);
  for (std::size_t leaf = 1; leaf < t; ++leaf) {
    const std::size_t place = grafts[leaf].place % (2 * leaf - 1);
    const std::size_t sibling = place < leaf ? place : t + (place - leaf);
    // The new join comes right after its sibling, so later joins move up by one.
    const std::size_t added = sibling < t ? t : sibling + 1;
    const auto renumber = [&](std::size_t& node) {
      node = node == sibling ? added : node + (node >= added ? 1 : 0);
    };
    for (PairingTree::Join& join : joins) {
      renumber(join.first);
      renumber(join.second);
    }
    joins.insert(joins.begin() + (added - t), grafts[leaf].goes_first
                                                  ? PairingTree::Join{leaf, sibling}
                                                  : PairingTree::Join{sibling, leaf});
  }
  return {t, std::move(joins)};
}

std::uint64_t tree_count(std::size_t t) {
  std::uint64_t count = 1;
  for (std::size_t leaf = 1; leaf < t; ++leaf) count *= 2 * leaf - 1;
  return count;
}

PairingTree numbered_tree(std::size_t t, std::uint64_t number) {
  std::vector<Graft> grafts(t);
  for (std::size_t leaf = 1; leaf < t; ++leaf) {
    grafts[leaf].place = number % (2 * leaf - 1);
    number /= 2 * leaf - 1;
  }
  return grow_tree(grafts);
}

}  // namespace depround::verification
