#pragma once

#include "coverage/incumbent.hpp"
#include "coverage/problem.hpp"

namespace depround::coverage {

/// The incumbent of `problem.open` as a result in the instance's terms.
CoverageResult report_result(const CoverageData& data, const Problem& problem,
                             const Incumbent& best, const CoverageGuarantee& promise,
                             const search::SearchControl& control);

/// Lowers the result's bound to `bound`, if that is lower, and says anew what is certified.
void lower_bound_to(CoverageResult& result, double bound);

}  // namespace depround::coverage
