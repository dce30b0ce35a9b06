#pragma once

#include <optional>

#include "coverage/guess.hpp"
#include "coverage/incumbent.hpp"

namespace depround::coverage {

// The paper's algorithms. Their guarantees hold in expectation, so each goes on until the incumbent
// is certified, or its effort or the time runs out. `root` solves the LP of the incumbent's model.

/// Equal costs: draws from D' until one covers `alpha` of the bound.
void cover_by_d_prime(const Relaxation& root, double alpha, Incumbent& best,
                      const search::SearchControl& control);

/// Any costs: the guessing scheme, until a solution covers alpha - epsilon of the bound. Guesses
/// are explored best first and pruned by their LP bounds, which also tightens the bound. Returns
/// gamma if Theorem 3.2's rounding made the incumbent.
std::optional<double> cover_by_guessing(const Relaxation& root, const Scheme& scheme,
                                        Incumbent& best, const search::SearchControl& control);

}  // namespace depround::coverage
