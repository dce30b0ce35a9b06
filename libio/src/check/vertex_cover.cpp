#include <fmt/core.h>

#include <algorithm>

#include "check/findings.hpp"

namespace depround::io {

Verdict check_result(const GraphInstance& instance, const VertexCoverResult& result,
                     const CheckOptions& options) {
  check::Findings findings{options};
  const std::vector<bool> chosen = findings.mark(result.selected, instance->vertices, "vertex");
  const std::size_t covered = std::count_if(instance->edges.begin(), instance->edges.end(),
                                            [&](Edge e) { return chosen[e.u] || chosen[e.v]; });
  if (covered < result.k) {
    findings.fault(
        fmt::format("the selected vertices cover {} edges, fewer than k = {}", covered, result.k));
  }
  if (options.totals_stated) {
    findings.compare("the number of covered edges", result.covered_edges, covered);
  }
  return findings.conclude(result.outcome, std::count(chosen.begin(), chosen.end(), true),
                           check::Goal::minimise);
}

}  // namespace depround::io
