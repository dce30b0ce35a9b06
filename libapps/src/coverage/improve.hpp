#pragma once

#include "coverage/incumbent.hpp"
#include "coverage/relaxation.hpp"

namespace depround::coverage {

/// Improves the incumbent and its bound by rounds of local search and branch and bound, until the
/// gap closes or the time runs out, or without a time limit for a fixed number of steps.
/// `root` solves the LP of the incumbent's model.
void improve(const Relaxation& root, Incumbent& best, const search::SearchControl& control);

}  // namespace depround::coverage
