#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "search/search_control.hpp"
#include "vertex_cover/selection.hpp"

namespace depround::vertex_cover {

struct Answer {
  Selection selection;
  std::string method;
  std::size_t bound = 0;
  /// The value of the relaxation, if it was solved.
  std::optional<double> fractional_value{};

  [[nodiscard]] bool optimal() const { return selection.size() <= bound; }
};

/// Runs the method that the control's options name. Needs k > 0. Progress reports count `kept` more
/// vertices than the problem knows of.
Answer run_method(const Problem& problem, const search::SearchControl& control, std::size_t kept);

}  // namespace depround::vertex_cover
