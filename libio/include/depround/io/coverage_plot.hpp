#pragma once

#include <span>
#include <string>

#include "depround/problems/coverage.hpp"
#include "depround/problems/coverage_result.hpp"

namespace depround::io {

/// An SVG map of the sites and of the covered and uncovered points. If the instance places no
/// element, a chart of the covered weight as the selected sets are added, in their order.
/// Throws InvalidInstance if `result` names a set that the instance lacks.
std::string coverage_svg(const CoverageInstance& instance, const CoverageResult& result);

/// An SVG chart of the covered weight, and its bound, against the budget.
std::string coverage_range_svg(const CoverageInstance& instance,
                               std::span<const CoverageResult> results);

}  // namespace depround::io
