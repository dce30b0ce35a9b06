#include "depround/sampler/strata.hpp"

#include <limits>
#include <utility>

#include "depround/sampler/errors.hpp"

namespace depround {
namespace {

template <class Label, class ToText>
Strata strata_from(const std::vector<std::vector<Label>>& levels, ToText to_text) {
  if (levels.empty()) throw InvalidTree("strata need at least one level of labels");
  const std::size_t size = levels.front().size();
  for (const auto& level : levels) {
    if (level.size() == size) continue;
    throw InvalidTree("one level of strata has " + std::to_string(size) + " labels and another " +
                      std::to_string(level.size()));
  }
  StrataTree tree;
  std::vector<Stratum> of_elements(size, whole_population);
  for (std::size_t i = 0; i < size; ++i) {
    for (const auto& level : levels) of_elements[i] = tree.child(of_elements[i], to_text(level[i]));
  }
  return {std::move(tree), std::move(of_elements)};
}

void require_stratum(Stratum stratum, const StrataTree& tree) {
  if (stratum < tree.size()) return;
  throw InvalidTree("stratum " + std::to_string(stratum) + " is not in the tree");
}

}  // namespace

Stratum StrataTree::child(Stratum parent, std::string_view label) {
  require_stratum(parent, *this);
  const auto known = nodes_[parent].children.find(label);
  if (known != nodes_[parent].children.end()) return known->second;
  if (size() > std::numeric_limits<Stratum>::max()) throw InvalidTree("there are over 2^32 strata");
  const auto added = static_cast<Stratum>(size());
  nodes_.push_back({parent, std::string(label)});
  nodes_[parent].children.emplace(nodes_.back().label, added);
  return added;
}

Strata::Strata(StrataTree tree, std::vector<Stratum> of_elements)
    : tree_(std::move(tree)), of_elements_(std::move(of_elements)) {
  for (const Stratum stratum : of_elements_) require_stratum(stratum, tree_);
}

Strata Strata::from_labels(const std::vector<std::vector<std::string>>& levels) {
  return strata_from(levels, [](const std::string& label) { return std::string_view(label); });
}

Strata Strata::from_codes(const std::vector<std::vector<int>>& levels) {
  return strata_from(levels, [](int code) { return std::to_string(code); });
}

}  // namespace depround
