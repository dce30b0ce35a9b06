#pragma once

// Tests that assume only that the draws are independent of each other. They hold their level for
// any number of draws from any law with (A1) and (A3), so they can judge other samplers too.

#include <cstdint>

#include "statistical/src/findings.hpp"
#include "statistical/src/observations.hpp"

namespace depround::verification {

/// (A1) for each element.
Finding test_each_marginal(const Observations& seen);
/// (A1) for each group's total over all draws, which shows a bias too slight to see in one element.
Finding test_group_totals(const Observations& seen);

/// Both inequalities of (A3), one-sided: for every subset of up to 12 watched elements, and
/// otherwise for near pairs and for as many sets of two to six as `effort`, in word operations,
/// buys.
Finding test_correlations(const Observations& seen, std::uint64_t effort);
/// How often weighted sums pass Theorem 3.1's thresholds, against the library's bounds.
Finding test_tails(const Observations& seen);

/// The shift of one marginal that test_each_marginal finds 9 times in 10 at this level, where that
/// is hardest: at p = 1/2. From the normal approximation.
double detectable_bias(const Observations& seen, double false_alarm);

}  // namespace depround::verification
