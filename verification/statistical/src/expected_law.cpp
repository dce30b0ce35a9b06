#include "statistical/src/expected_law.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <numeric>

#include "depround/sampler/joint.hpp"
#include "depround/sampler/plain.hpp"

namespace depround::verification {
namespace {

/// A tree with what each node carries up, which is not random.
class CarriedTree {
 public:
  CarriedTree(const Values& p, PairingTree tree)
      : tree_(std::move(tree)), parents_(2 * p.size() - 1, 2 * p.size()) {
    for (const double probability : p) carried_.push_back((probability + 1) - 1);  // As drawn.
    for (const PairingTree::Join& join : tree_.joins()) {
      parents_[join.first] = parents_[join.second] = carried_.size();
      carried_.push_back(plain::step_of(carried_[join.first], carried_[join.second]).carried);
    }
  }

  /// The library's answer, on a tree pruned so that it does not take O(t) time. A subtree without
  /// members acts as one leaf with what it carries, and the least subtree with all of them as D'.
  [[nodiscard]] double all_chosen(std::span<const std::size_t> elements) const {
    Values p;
    std::vector<PairingTree::Join> joins;
    const auto add_leaf = [&](std::size_t node) {
      p.push_back(carried_[node]);
      return p.size() - 1;
    };
    // Until the leaves are counted, join k is written as ~k.
    std::map<std::size_t, std::size_t> open;  // From a node to its pruned node.
    for (const std::size_t element : elements) open[element] = add_leaf(element);
    const auto take = [&](std::size_t node) {
      const auto entry = open.extract(node);
      return entry ? entry.mapped() : add_leaf(node);
    };
    while (open.size() > 1) {
      std::size_t parent = parents_.size();
      for (const auto& entry : open) parent = std::min(parent, parents_[entry.first]);
      const PairingTree::Join join = tree_.joins()[parent - tree_.leaf_count()];
      joins.push_back({take(join.first), take(join.second)});
      open[parent] = ~(joins.size() - 1);
    }
    for (PairingTree::Join& join : joins) {
      for (std::size_t* node : {&join.first, &join.second}) {
        if (*node >= p.size()) *node = p.size() + ~*node;
      }
    }
    std::vector<std::size_t> members(elements.size());
    std::iota(members.begin(), members.end(), std::size_t{0});
    return probability_all_chosen(p, {p.size(), std::move(joins)}, members, {.tolerance = 0});
  }

  /// Each join moves a random amount, of mean 0, between its two survivors. The moves are
  /// uncorrelated, and independent of which groups the survivors are in.
  void add_covariance(const std::vector<std::size_t>& group_of, std::size_t groups, double weight,
                      Values& matrix) const {
    std::vector<Values> survivor_group(carried_.size());  // Its law, for nodes not yet joined.
    const auto take = [&](std::size_t node) {
      if (node < group_of.size()) {
        survivor_group[node].resize(groups);
        survivor_group[node][group_of[node]] = 1;
      }
      return std::move(survivor_group[node]);
    };
    std::size_t node = tree_.leaf_count();
    for (const PairingTree::Join& join : tree_.joins()) {
      const double alpha = carried_[join.first];
      const double beta = carried_[join.second];
      const double variance = weight * std::min(alpha * beta, (1 - alpha) * (1 - beta));
      const auto step = plain::step_of(alpha, beta);
      const double second_survives = step.numerator == 0 ? 0 : step.numerator / step.denominator;
      Values first = take(join.first);
      const Values second = take(join.second);
      for (std::size_t g = 0; g < groups; ++g) {
        matrix[g * groups + g] += variance * (first[g] + second[g]);
        for (std::size_t h = 0; second[g] != 0 && h < groups; ++h) {
          matrix[g * groups + h] -= variance * second[g] * first[h];
          matrix[h * groups + g] -= variance * second[g] * first[h];
        }
      }
      for (std::size_t g = 0; g < groups; ++g) {
        first[g] += second_survives * (second[g] - first[g]);
        if (first[g] < 1e-100) first[g] = 0;  // Subnormal numbers are slow.
      }
      survivor_group[node++] = std::move(first);
    }
    const Values last = take(tree_.root());
    for (std::size_t g = 0; g < groups; ++g) {
      matrix[g * groups + g] += weight * carried_.back() * (1 - carried_.back()) * last[g];
    }
  }

 private:
  PairingTree tree_;
  std::vector<std::size_t> parents_;
  Values carried_;
};

}  // namespace

Values ExpectedLaw::patterns(std::span<const std::size_t> elements) const {
  Values law(std::size_t{1} << elements.size(), 1);
  for (std::size_t pattern = 1; pattern < law.size(); ++pattern) {
    std::vector<std::size_t> members;
    for (std::size_t k = 0; k < elements.size(); ++k) {
      if ((pattern >> k & 1U) != 0) members.push_back(elements[k]);
    }
    law[pattern] = all_chosen(members);
  }
  // Inclusion and exclusion, one element at a time.
  for (std::size_t bit = 1; bit < law.size(); bit *= 2) {
    for (std::size_t pattern = 0; pattern < law.size(); ++pattern) {
      if ((pattern & bit) == 0) law[pattern] -= law[pattern | bit];
    }
  }
  return law;
}

ExpectedLaw law_on_trees(const Values& p, std::vector<PairingTree> trees) {
  const auto carried = std::make_shared<std::vector<CarriedTree>>();
  for (PairingTree& tree : trees) carried->emplace_back(p, std::move(tree));
  const double weight = 1 / static_cast<double>(trees.size());
  return {[=](std::span<const std::size_t> elements) {
            long double sum = 0;
            for (const CarriedTree& tree : *carried) sum += tree.all_chosen(elements);
            return static_cast<double>(sum) * weight;
          },
          [=](const std::vector<std::size_t>& group_of, std::size_t groups) {
            Values matrix(groups * groups);
            for (const CarriedTree& tree : *carried) {
              tree.add_covariance(group_of, groups, weight, matrix);
            }
            return matrix;
          }};
}

ExpectedLaw law_of_random_order(const Values& p) {
  std::vector<std::size_t> order(p.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::vector<PairingTree> chains;
  do {
    chains.push_back(PairingTree::chain_in_order(order));
  } while (std::next_permutation(order.begin(), order.end()));
  return law_on_trees(p, std::move(chains));
}

ExpectedLaw simple_random_law(std::size_t t, std::size_t count) {
  const auto size = static_cast<double>(t);
  const auto chosen = static_cast<double>(count);
  return {[=](std::span<const std::size_t> elements) {
            double probability = 1;
            for (std::size_t k = 0; k < elements.size(); ++k) {
              probability *= (chosen - static_cast<double>(k)) / (size - static_cast<double>(k));
            }
            return probability;
          },
          [=](const std::vector<std::size_t>& group_of, std::size_t groups) {
            const double scale = chosen * (size - chosen) / size / (size - 1);
            Values sizes(groups);
            for (const std::size_t group : group_of) ++sizes[group];
            Values matrix;
            for (std::size_t g = 0; g < groups; ++g) {
              for (std::size_t h = 0; h < groups; ++h) {
                matrix.push_back(scale * sizes[g] * ((g == h ? 1 : 0) - sizes[h] / size));
              }
            }
            return matrix;
          }};
}

}  // namespace depround::verification
