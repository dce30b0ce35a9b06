#pragma once

#include <cstddef>
#include <string>

#include "routing/problem.hpp"

namespace depround::routing {

/// The explicit form of (5) and (6): the least C at which Theorem 3.1(i) shows that a link exceeds
/// congestion C with probability at most 1/(2·links). The theorem needs terms in [0, 1], so
/// congestion is counted in units of `scale`; the paper's balance assumption is scale <= 1.
RoundingGuarantee rounding_guarantee(double lp_congestion, double scale, std::size_t links);

/// The most congestion that `bundle` adds to a link, if each of its paths carries `amount`.
double largest_step(const Problem& problem, const Bundle& bundle, double amount);

/// `proved` is a lower bound on the LP's optimum C*. Unless the fractional routing meets it, the
/// words give a range for C*.
std::string in_words(const RoundingGuarantee& guarantee, double proved);

}  // namespace depround::routing
