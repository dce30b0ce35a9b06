#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "depround/sampler/key.hpp"
#include "depround/sampler/strata.hpp"

namespace depround {

/// A binary tree over t elements (section 2.2). Nodes 0 to t - 1 are the leaves, and node t + k
/// joins the two earlier nodes in joins()[k]. Nothing recurses on it, so it may be of any depth.
class PairingTree {
 public:
  struct Join {
    std::size_t first = 0;
    std::size_t second = 0;
    bool operator==(const Join&) const = default;
  };

  /// Throws InvalidTree unless there are t - 1 joins and each uses two earlier, unused nodes.
  PairingTree(std::size_t leaf_count, std::vector<Join> joins);

  /// (((0,1),2),...)
  static PairingTree chain(std::size_t leaf_count);
  /// The chain that meets the leaves in `order`, a permutation of 0 to t - 1.
  static PairingTree chain_in_order(std::span<const std::size_t> order);
  /// The chain in a uniformly random order.
  static PairingTree random_order(std::size_t leaf_count, Key key);
  /// Pairs neighbours level by level; an odd one out moves up.
  static PairingTree short_tree(std::size_t leaf_count);
  /// The tree of a stratified draw: each stratum is a subtree.
  static PairingTree stratified(const Strata& strata);
  /// Reads "((1,2),3)", where leaves count from 1. Throws InvalidTree, naming the place.
  static PairingTree parse(std::string_view text);

  /// As `parse` reads it.
  [[nodiscard]] std::string to_string() const;

  [[nodiscard]] std::size_t leaf_count() const { return leaf_count_; }
  [[nodiscard]] std::span<const Join> joins() const { return joins_; }
  /// The last node. The tree must have a leaf.
  [[nodiscard]] std::size_t root() const { return 2 * leaf_count_ - 2; }

  /// Throws InvalidTree, giving both numbers, unless the tree has `count` leaves.
  void require_leaf_count(std::size_t count) const;

  bool operator==(const PairingTree&) const = default;

 private:
  std::size_t leaf_count_;
  std::vector<Join> joins_;
};

}  // namespace depround
