#pragma once

#include "statistical/src/findings.hpp"
#include "statistical/src/scenario.hpp"

namespace depround::verification {

/// Tests of the marginals together, of pairs, of windows and of successive draws, as far as the
/// scenario knows the law. Under that law their p-values are uniform in the limit of many draws.
Findings test_law(const Scenario& scenario, const Observations& seen);

/// (A3) for a long vector: how many of its windows have a pair, or all four, at 1 or at 0.
Finding test_pooled_correlations(const Scenario& scenario, const Observations& seen);

}  // namespace depround::verification
