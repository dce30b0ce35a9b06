#include "depround/sampler/pairing_tree.hpp"

#include <numeric>
#include <optional>
#include <utility>

#include "depround/sampler/errors.hpp"
#include "draws/draws.hpp"
#include "keyed_engine.hpp"

namespace depround {
namespace {

class TreeBuilder {
 public:
  explicit TreeBuilder(std::size_t leaf_count) : leaf_count_(leaf_count) {}

  /// The node that joins the two.
  std::size_t join(std::size_t first, std::size_t second) {
    joins_.push_back({first, second});
    return leaf_count_ + joins_.size() - 1;
  }
  /// Adds `node` to a chain that may still be empty.
  void extend(std::optional<std::size_t>& chain, std::size_t node) {
    chain = chain ? join(*chain, node) : node;
  }
  PairingTree finish() { return {leaf_count_, std::move(joins_)}; }

 private:
  std::size_t leaf_count_;
  std::vector<PairingTree::Join> joins_;
};

std::vector<std::size_t> leaves_in_order(std::size_t leaf_count) {
  std::vector<std::size_t> leaves(leaf_count);
  std::iota(leaves.begin(), leaves.end(), std::size_t{0});
  return leaves;
}

}  // namespace

PairingTree::PairingTree(std::size_t leaf_count, std::vector<Join> joins)
    : leaf_count_(leaf_count), joins_(std::move(joins)) {
  if (joins_.size() != (leaf_count == 0 ? 0 : leaf_count - 1)) {
    throw InvalidTree(std::to_string(leaf_count) + " leaves cannot be paired by " +
                      std::to_string(joins_.size()) + " joins");
  }
  std::vector<bool> used(leaf_count + joins_.size());
  for (std::size_t k = 0; k < joins_.size(); ++k) {
    for (const std::size_t node : {joins_[k].first, joins_[k].second}) {
      const bool early = node >= leaf_count + k;
      if (early || used[node]) {
        throw InvalidTree("join " + std::to_string(k) + " uses node " + std::to_string(node) +
                          (early ? ", which does not come before it" : " a second time"));
      }
      used[node] = true;
    }
  }
}

void PairingTree::require_leaf_count(std::size_t count) const {
  if (count == leaf_count_) return;
  throw InvalidTree("the tree has " + std::to_string(leaf_count_) + " leaves, but there are " +
                    std::to_string(count) + " probabilities");
}

PairingTree PairingTree::chain(std::size_t leaf_count) {
  return chain_in_order(leaves_in_order(leaf_count));
}

PairingTree PairingTree::chain_in_order(std::span<const std::size_t> order) {
  TreeBuilder builder(order.size());
  std::optional<std::size_t> chain;
  for (const std::size_t leaf : order) {
    if (leaf >= order.size()) throw InvalidTree("there is no leaf " + std::to_string(leaf));
    builder.extend(chain, leaf);
  }
  return builder.finish();
}

PairingTree PairingTree::random_order(std::size_t leaf_count, Key key) {
  return chain_in_order(shuffled_order(sampling::KeyedEngine(key).coins(), leaf_count));
}

PairingTree PairingTree::short_tree(std::size_t leaf_count) {
  TreeBuilder builder(leaf_count);
  std::vector<std::size_t> level = leaves_in_order(leaf_count);
  while (level.size() > 1) {
    for (std::size_t i = 0; i < level.size(); i += 2) {
      level[i / 2] = i + 1 < level.size() ? builder.join(level[i], level[i + 1]) : level[i];
    }
    level.resize((level.size() + 1) / 2);
  }
  return builder.finish();
}

PairingTree PairingTree::stratified(const Strata& strata) {
  const std::span<const Stratum> of_elements = strata.of_elements();
  TreeBuilder builder(of_elements.size());
  std::vector<std::optional<std::size_t>> chains(strata.tree().size());
  for (std::size_t i = 0; i < of_elements.size(); ++i) builder.extend(chains[of_elements[i]], i);
  for (auto stratum = static_cast<Stratum>(chains.size() - 1); stratum > 0; --stratum) {
    if (chains[stratum]) builder.extend(chains[strata.tree().parent(stratum)], *chains[stratum]);
  }
  return builder.finish();
}

}  // namespace depround
