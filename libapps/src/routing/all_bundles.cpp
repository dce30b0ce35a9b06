#include "routing/all_bundles.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

namespace depround::routing {
namespace {

constexpr std::size_t deepest_listing = 200;  // Limits the recursion.
constexpr std::size_t most_listed = 5'000;
constexpr std::uint64_t listing_work = 500'000;

class BundleLister {
 public:
  BundleLister(const Problem& problem, const Request& request)
      : problem_(problem),
        request_(request),
        visited_(problem.network.nodes.size(), false),
        claimed_(problem.link_count() + visited_.size(), false) {}

  std::optional<std::vector<Bundle>> list() && {
    if (request_.listed) {
      paths_ = request_.paths;
      claims_ = request_.claims;
    } else {
      walk(request_.source);
      claims_ = claims_of(problem_.network, request_, paths_, problem_.disjoint);
    }
    combine(0);
    if (overwhelmed()) return {};
    return std::move(bundles_);
  }

 private:
  [[nodiscard]] bool overwhelmed() const {
    return work_ > listing_work || std::max(paths_.size(), bundles_.size()) > most_listed;
  }

  void walk(Index node) {
    if (node == request_.target) return paths_.push_back(path_);
    if (path_.size() == request_.hop_limit) return;
    visited_[node] = true;
    for (const Arc& arc : problem_.link_graph.arcs(node)) {
      ++work_;
      if (!arc.outward || visited_[arc.to] || overwhelmed()) continue;
      path_.push_back(arc.link);
      walk(arc.to);
      path_.pop_back();
    }
    visited_[node] = false;
  }

  void combine(Index first) {
    if (chosen_.size() == request_.count) return keep_chosen();
    for (Index path = first; path < paths_.size() && !overwhelmed(); ++path) {
      ++work_;
      const auto claim = claims_.empty() ? std::span<const Index>{} : claims_[path];
      if (std::any_of(claim.begin(), claim.end(), [this](Index i) { return claimed_[i]; }))
        continue;
      for (const Index item : claim) claimed_[item] = true;
      chosen_.push_back(path);
      combine(path + 1);
      chosen_.pop_back();
      for (const Index item : claim) claimed_[item] = false;
    }
  }

  void keep_chosen() {
    IndexLists paths;
    for (const Index path : chosen_) paths.push_back(paths_[path]);
    std::vector<Index> links(paths.items().begin(), paths.items().end());
    std::sort(links.begin(), links.end());
    work_ += links.size();
    if (seen_.insert(std::move(links)).second) bundles_.emplace_back(std::move(paths));
  }

  const Problem& problem_;
  const Request& request_;
  std::vector<bool> visited_;
  std::vector<bool> claimed_;
  std::vector<Index> path_;
  IndexLists paths_;
  IndexLists claims_;
  std::vector<Index> chosen_;
  std::set<std::vector<Index>> seen_;
  std::vector<Bundle> bundles_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::optional<std::vector<Bundle>> all_bundles(const Problem& problem, const Request& request) {
  if (std::max<std::size_t>(problem.network.nodes.size(), request.count) > deepest_listing)
    return {};
  return BundleLister(problem, request).list();
}

}  // namespace depround::routing
