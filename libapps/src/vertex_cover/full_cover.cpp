#include "vertex_cover/full_cover.hpp"

#include <algorithm>

#include "vertex_cover/bounds.hpp"
#include "vertex_cover/greedy.hpp"

namespace depround::vertex_cover {

FullCoverSearch::FullCoverSearch(const Problem& problem, const search::SearchControl& control,
                                 double time_share)
    : problem_(problem),
      control_(control),
      kernel_(reduce(problem, control, time_share)),
      search_(settled(Selection(kernel_.problem)), control) {}

void FullCoverSearch::run_round() {
  if (!kernel_.problem.edges.empty()) search_.run_round();
}

Selection FullCoverSearch::solution() const {
  return settled(kernel_.lift(search_.best(), problem_));
}

std::size_t FullCoverSearch::ideal_size() const { return less_slack(search_.best().size()); }

std::size_t FullCoverSearch::bound(double time_share) const {
  return less_slack(component_bound(kernel_.problem, control_, time_share));
}

std::size_t FullCoverSearch::less_slack(std::size_t kernel_cover) const {
  return std::max(kernel_.offset() + kernel_cover, problem_.slack()) - problem_.slack();
}

}  // namespace depround::vertex_cover
