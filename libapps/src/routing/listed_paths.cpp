#include "routing/listed_paths.hpp"

#include <algorithm>
#include <numeric>

namespace depround::routing {

constexpr std::uint64_t quick_packing_work = 50'000;

Found ListedSearch::find(const Request& request, Index count, std::span<const Cost> costs,
                         Effort effort) {
  if (request.paths.size() < count) return {};
  ranked_.clear();
  for (Index path = 0; path < request.paths.size(); ++path) {
    ranked_.emplace_back(total_cost(request.paths[path], costs), path);
  }
  work_ += request.paths.items().size() + 8 * ranked_.size();
  const bool must_pack = count > 1 && !request.claims.empty();
  std::partial_sort(ranked_.begin(), must_pack ? ranked_.end() : ranked_.begin() + count,
                    ranked_.end());
  sums_.assign(1, 0);
  for (const auto& [cost, path] : ranked_) sums_.push_back(sums_.back() + cost);
  if (must_pack) return pack(request, count, effort);

  std::vector<Index> ranks(count);
  std::iota(ranks.begin(), ranks.end(), Index{0});
  return {paths_at(request, ranks), sums_[count]};
}

Found ListedSearch::pack(const Request& request, Index count, Effort effort) {
  const auto claim = [&](Index rank) { return request.claims[ranked_[rank].second]; };
  const auto mark = [&](Index rank, bool value) {
    for (const Index item : claim(rank)) claimed_[item] = value;
  };
  const std::uint64_t began = work_;
  std::vector<Index> chosen;
  std::vector<Index> best_ranks;
  Cost cost = 0;
  Cost best = unreachable;
  bool complete = false;
  for (Index rank = 0; may_continue(work_ - began, quick_packing_work, effort, best != unreachable);
       ++rank) {
    work_ += 4;
    if (chosen.size() == count) {
      best = cost;
      best_ranks = chosen;
    }
    const std::size_t end = rank + count - chosen.size();
    if (end > ranked_.size() || cost + sums_[end] - sums_[rank] >= best) {
      complete = chosen.empty();
      if (complete) break;
      rank = chosen.back();
      chosen.pop_back();
      mark(rank, false);
      cost -= ranked_[rank].first;
    } else if (std::none_of(claim(rank).begin(), claim(rank).end(),
                            [&](Index item) { return claimed_[item]; })) {
      chosen.push_back(rank);
      mark(rank, true);
      cost += ranked_[rank].first;
    }
  }
  for (const Index rank : chosen) mark(rank, false);
  Found found{.least_cost = complete ? best : sums_[count]};
  if (best != unreachable) found.paths = paths_at(request, best_ranks);
  return found;
}

IndexLists ListedSearch::paths_at(const Request& request, std::span<const Index> ranks) const {
  IndexLists paths;
  for (const Index rank : ranks) paths.push_back(request.paths[ranked_[rank].second]);
  return paths;
}

}  // namespace depround::routing
