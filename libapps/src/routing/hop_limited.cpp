#include "routing/hop_limited.hpp"

#include <algorithm>
#include <utility>

namespace depround::routing {

constexpr std::size_t most_table_cells = std::size_t{1} << 25U;
constexpr std::uint64_t quick_tables_a_path = 8;

HopLimitedSearch::HopLimitedSearch(const Problem& problem)
    : problem_(problem),
      taken_(problem.link_count(), false),
      holder_(problem.network.nodes.size(), none) {}

Found HopLimitedSearch::find(const Request& request, Index count, std::span<const Cost> costs,
                             Cost floor, Effort effort) {
  request_ = &request;
  costs_ = costs;
  tables_.resize(count);
  const std::uint64_t began = work_;
  bool complete = tabulate(0);
  const std::uint64_t quick_work = (work_ - began + 200) * quick_tables_a_path * count;
  if (complete) push({.node = request.source});

  Found found;
  Cost best = unreachable;
  while (complete && !stack_.empty() && best > floor) {
    Tip& tip = stack_.back();
    // Some order of the best paths has them by rising cost, so later ones cost no less than this.
    if (tip.branches.empty() ||
        tip.earlier_paths + tip.branches.back().promise * (count - tip.path) >= best) {
      pop();
      continue;
    }
    const Arc& arc = *tip.branches.back().arc;
    tip.branches.pop_back();
    const Cost cost = tip.cost + costs[arc.link];
    if (arc.to != request.target) {
      push({tip.path, arc.to, tip.hops + 1, arc.link, cost, tip.earlier_paths});
    } else if (tip.path + 1 < count) {
      taken_[arc.link] = true;
      complete = tabulate(tip.path + 1);
      taken_[arc.link] = false;
      if (complete) push({tip.path + 1, request.source, 0, arc.link, 0, tip.earlier_paths + cost});
    } else {
      best = tip.earlier_paths + cost;
      found.paths = paths_ending_with(arc.link);
    }
    complete = complete && may_continue(work_ - began, quick_work, effort, best != unreachable);
  }
  while (!stack_.empty()) pop();
  found.least_cost = complete ? best : floor;
  return found;
}

bool HopLimitedSearch::is_open(Index node, Index path) const {
  if (node == request_->source) return false;
  return problem_.disjoint == Disjoint::node ? holder_[node] == none : holder_[node] != path;
}

// Bellman-Ford on what the earlier paths have left. Returns false if the table is too large.
bool HopLimitedSearch::tabulate(Index path) {
  const std::size_t nodes = holder_.size();
  std::vector<Cost>& table = tables_[path];
  table.assign(nodes, unreachable);
  table[request_->target] = 0;
  std::vector<Index> improved{request_->target};
  std::vector<Index> next;
  for (std::size_t hops = 1; hops < request_->hop_limit && !improved.empty(); ++hops) {
    if ((table.size() + nodes) * tables_.size() > most_table_cells) return false;
    table.resize(table.size() + nodes);
    const Cost* before = &table[(hops - 1) * nodes];
    Cost* row = std::copy_n(before, nodes, &table[hops * nodes]) - nodes;
    next.clear();
    for (const Index node : improved) {
      for (const Arc& arc : problem_.link_graph.arcs(node)) {
        const Cost cost = before[node] + costs_[arc.link];
        if (cost >= row[arc.to] || !arc.inward || taken_[arc.link] || !is_open(arc.to, path)) {
          continue;
        }
        if (row[arc.to] == before[arc.to]) next.push_back(arc.to);
        row[arc.to] = cost;
      }
      work_ += 2 * problem_.link_graph.arcs(node).size();
    }
    work_ += nodes / 4;
    improved.swap(next);
  }
  return true;
}

void HopLimitedSearch::push(Tip tip) {
  if (tip.via != none) taken_[tip.via] = true;
  tip.former_holder = std::exchange(holder_[tip.node], tip.path);
  const std::size_t nodes = holder_.size();
  const std::vector<Cost>& table = tables_[tip.path];
  if (tip.hops < request_->hop_limit) {
    const std::size_t row =
        std::min<std::size_t>(request_->hop_limit - tip.hops, table.size() / nodes) - 1;
    for (const Arc& arc : problem_.link_graph.arcs(tip.node)) {
      const Cost rest = table[row * nodes + arc.to];
      if (!arc.outward || rest == unreachable || taken_[arc.link] || !is_open(arc.to, tip.path)) {
        continue;
      }
      tip.branches.push_back({tip.cost + costs_[arc.link] + rest, &arc});
    }
  }
  std::sort(tip.branches.begin(), tip.branches.end(), [](const Branch& a, const Branch& b) {
    return std::pair{a.promise, a.arc->link} > std::pair{b.promise, b.arc->link};
  });
  work_ += 16 + problem_.link_graph.arcs(tip.node).size();
  stack_.push_back(std::move(tip));
}

void HopLimitedSearch::pop() {
  const Tip& tip = stack_.back();
  if (tip.via != none) taken_[tip.via] = false;
  holder_[tip.node] = tip.former_holder;
  stack_.pop_back();
}

IndexLists HopLimitedSearch::paths_ending_with(Index link) const {
  IndexLists paths;
  std::vector<Index> path;
  for (const Tip& tip : std::span(stack_).subspan(1)) {
    path.push_back(tip.via);
    if (tip.hops == 0) paths.push_back(std::exchange(path, {}));
  }
  path.push_back(link);
  paths.push_back(path);
  return paths;
}

}  // namespace depround::routing
