#pragma once

#include "coverage/relaxation.hpp"

namespace depround::coverage {

/// The derandomised form of D' (pipage rounding). Let F(z) be the expected weight covered if sets
/// are chosen independently; inequality (9) gives F(z) >= alpha_s times the LP value. F is convex
/// along a `simplify` step that keeps the cost, so the better end of each step loses nothing.
///
/// With equal costs the result covers at least F(z). Otherwise the one set that stays fractional
/// may not fit. The result always fits, even if the time runs out.
Selection pipage_round(const Model& model, const Fractions& z,
                       const search::SearchControl& control);

}  // namespace depround::coverage
