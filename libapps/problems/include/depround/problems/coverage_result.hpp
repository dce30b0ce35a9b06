#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "depround/problems/index_lists.hpp"
#include "depround/problems/search.hpp"

namespace depround {

/// What a coverage solution must respect.
struct CoverageConstraints {
  std::optional<double> budget{};             ///< Overrides the instance's.
  std::vector<std::size_t> family_budgets{};  ///< One a family; overrides the instance's.
  std::vector<Index> keep{};                  ///< Sets that must be chosen; they use up budget.
  std::vector<Index> exclude{};               ///< Sets that must not be.
  bool operator==(const CoverageConstraints&) const = default;
};

/// The objective is the weight covered, and the bound is an upper one.
struct CoverageResult {
  Outcome outcome{};
  CoverageConstraints constraints{};  ///< As applied, with the instance's budgets filled in.
  std::vector<Index> selected{};
  std::vector<double> gains{};  ///< What each selected set adds to those before it.
  double cost = 0;
  bool operator==(const CoverageResult&) const = default;
};

}  // namespace depround
