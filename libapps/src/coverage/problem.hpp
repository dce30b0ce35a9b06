#pragma once

#include <span>

#include "coverage/model.hpp"
#include "depround/problems/coverage.hpp"
#include "depround/problems/coverage_result.hpp"

namespace depround::coverage {

/// A user's instance and constraints, turned into what there is to decide.
struct Problem {
  CoverageConstraints constraints{};  ///< Checked, and with the instance's budgets filled in.
  Model whole{};                      ///< Numbered as the instance is.
  Part open{};                        ///< Of `whole`, once the kept and the sure sets are taken.
};

/// Throws InvalidOption as solve_coverage() does.
Problem pose_problem(const CoverageData& data, const CoverageConstraints& given);

Selection as_selection(std::span<const Index> indices);

/// The guarantee's s, alpha and epsilon. Throws InvalidOption unless 0 < `epsilon` < alpha_s.
CoverageGuarantee promise_for(const CoverageData& data, const Problem& problem, double epsilon);

}  // namespace depround::coverage
