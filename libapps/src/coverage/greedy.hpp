#pragma once

#include <span>
#include <vector>

#include "coverage/model.hpp"

namespace depround::coverage {

/// Sets in the order of their choice, with what each added.
struct Picks {
  Selection sets{};
  std::vector<double> gains{};
};

/// Takes those of `first` that fit, and then, lazily, the one of `candidates` with the most gain
/// per cost until none both fits and gains. Free sets go by gain, and ties to the lower index.
Picks pick_greedily(const Model& model, std::span<const Set> first,
                    std::span<const Set> candidates);

/// Those of `start` that fit, and whatever greedy adds to them.
Selection fill_greedily(const Model& model, std::span<const Set> start);

/// The better of greedy from nothing and greedy from the heaviest set. Without the second, one
/// cheap set could shut out a far better one. Every set of `model` must fit on its own.
Selection greedy_selection(const Model& model);

}  // namespace depround::coverage
