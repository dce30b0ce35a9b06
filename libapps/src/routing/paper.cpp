#include "routing/paper.hpp"

#include <algorithm>
#include <utility>

#include "routing/bundle_finder.hpp"
#include "routing/guarantee.hpp"
#include "routing/max_disjoint_paths.hpp"
#include "routing/relaxation.hpp"

namespace depround::routing {
namespace {

constexpr double candidates_time_share = 0.5;
constexpr double paper_lp_time_share = 0.85;
constexpr std::uint64_t paper_lp_work = 3'000'000'000;

// Any `count` of a demand's candidates must make a valid choice, so where paths must be disjoint,
// all its candidates are.
class CandidateMaker {
 public:
  explicit CandidateMaker(const Problem& problem)
      : flows_(problem.flow_graph, std::vector<Cost>(problem.link_count(), 1)), finder_(problem) {}

  IndexLists make(const Request& request, IndexLists fewest) {
    if (request.listed && (request.claims.empty() || request.count == 1)) return request.paths;
    if (!request.loads_links()) return fewest;
    if (!request.listed) {
      IndexLists all = flows_.find(request.source, request.target);
      if (most_hops(all) <= request.hop_limit) return all;
    }
    for (Index count = request.count + 1;; ++count) {
      Found found = finder_.find(request, count, Effort::quick);
      if (!found.paths) return fewest;
      fewest = std::move(*found.paths);
    }
  }

 private:
  MaxDisjointPaths flows_;
  BundleFinder finder_;
};

Problem on_candidates(const Problem& problem, const Routing& shortest,
                      const search::SearchControl& control) {
  Problem restricted = problem;
  CandidateMaker maker(problem);
  for (std::size_t demand = 0; demand < shortest.size(); ++demand) {
    const IndexLists& fewest = shortest[demand].paths();
    Request& request = restricted.requests[demand];
    request.paths = control.expired(candidates_time_share) ? fewest : maker.make(request, fewest);
    request.listed = true;
    request.claims = {};
  }
  restricted.limit_costs();
  return restricted;
}

// The vectors r_i of LP (7) are exactly the mixtures of choices of l_i candidates. This gives r_i.
std::vector<double> path_shares(const IndexLists& candidates, std::span<const Column> columns) {
  std::vector<double> shares(candidates.size(), 0);
  for (const Column& column : columns) {
    // Candidates differ, unless they are the empty paths from a node to itself.
    std::vector<bool> counted(candidates.size(), false);
    for (std::size_t path = 0; path < column.bundle.paths().size() && column.share > 0; ++path) {
      const auto links = column.bundle.paths()[path];
      std::size_t j = 0;
      while (counted[j] ||
             !std::equal(links.begin(), links.end(), candidates[j].begin(), candidates[j].end())) {
        ++j;
      }
      counted[j] = true;
      shares[j] = std::min(1.0, shares[j] + column.share);
    }
  }
  return shares;
}

}  // namespace

PaperRelaxation relax_as_in_paper(const Problem& problem, const Routing& shortest,
                                  const search::SearchControl& control) {
  Problem restricted = on_candidates(problem, shortest, control);
  BundleFinder finder(restricted);
  Routing start;
  for (const Request& request : restricted.requests) {
    start.emplace_back(finder.find(request).paths.value());
  }
  LowerBound bound(restricted, control);
  const Mixture mixture = relax(restricted, start, bound, control,
                                {.time_share = paper_lp_time_share, .work = paper_lp_work});

  FractionalRouting fractional{.loads = mixed_loads(restricted, mixture)};
  double scale = 0;
  for (std::size_t demand = 0; demand < mixture.size(); ++demand) {
    Request& request = restricted.requests[demand];
    for (std::size_t path = 0; path < request.paths.size(); ++path) {
      IndexLists alone;
      alone.push_back(request.paths[path]);
      scale = std::max(scale, largest_step(problem, Bundle(std::move(alone)), request.amount));
    }
    fractional.shares.push_back(path_shares(request.paths, mixture[demand]));
    fractional.candidates.push_back(std::move(request.paths));
  }
  fractional.guarantee =
      rounding_guarantee(problem.congestion(fractional.loads), scale, problem.link_count());
  fractional.candidate_bound = bound.proof().value;
  return {std::move(fractional), bound.proof().prices};
}

}  // namespace depround::routing
