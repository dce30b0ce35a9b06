#pragma once

#include <span>
#include <string>

#include "depround/problems/coverage.hpp"
#include "depround/problems/coverage_result.hpp"

namespace depround::io {

/// CSV with a row for each selected set: its id, cost and gain, the weight covered so far, and its
/// family and place if it has them. Throws InvalidInstance unless `result` has a gain for each
/// selected set and names only sets of the instance.
std::string coverage_csv(const CoverageInstance& instance, const CoverageResult& result);

/// CSV with a row for each result: budget, objective, bound, gap, cost and the number of sets.
std::string coverage_range_csv(std::span<const CoverageResult> results);

}  // namespace depround::io
