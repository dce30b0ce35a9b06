#pragma once

#include "coverage/incumbent.hpp"
#include "coverage/relaxation.hpp"
#include "depround/problems/coverage_result.hpp"

namespace depround::coverage {

/// How closely to solve the LP of a whole model: to 0.01% if it is small, and to 0.3% at worst.
RelaxOptions root_options(const Model& model);

/// Runs the method that `control` names on the incumbent's model. Method::best also starts from
/// `hint`. Fills in the gamma of `promise`.
void run_method(Incumbent& best, const Selection& hint, CoverageGuarantee& promise,
                const search::SearchControl& control);

}  // namespace depround::coverage
