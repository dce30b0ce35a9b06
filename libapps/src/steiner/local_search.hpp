#pragma once

#include "steiner/problem.hpp"

namespace depround::steiner {

/// Improves `tree` until no exchange of a key path, removal or insertion of a vertex or change of a
/// group's representative helps, or until the effort is spent.
Tree descend(const Problem& problem, const Tree& tree, Rng& rng, Effort& effort);

/// Simulated annealing over moves that rebuild a small region of the tree. It cools as it uses up
/// the effort, which must be limited. The result costs no more than `tree`.
Tree anneal(const Problem& problem, const Tree& tree, Rng& rng, Effort& effort);

}  // namespace depround::steiner
