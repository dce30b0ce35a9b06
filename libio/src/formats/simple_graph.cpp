#include "formats/simple_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "text/strings.hpp"

namespace depround::io::formats {
namespace {

struct WeightedEdge : Edge {
  double weight = 0;
};

/// A radix sort. One pass over memory splits the edges by their leading bits; each part then fits
/// the cache and is sorted there, so the time per edge hardly grows with the graph.
template <class AnyEdge>
class EdgeSorter {
 public:
  explicit EdgeSorter(std::size_t vertex_count)
      : end_bits_(static_cast<int>(std::bit_width(vertex_count))) {}

  void sort(std::vector<AnyEdge>& edges) {
    if (std::is_sorted(edges.begin(), edges.end(), by_key())) return;
    const int split_bits = std::min(end_bits_, 8);
    const int low_bits = 2 * end_bits_ - split_bits;
    std::vector<AnyEdge> split(edges.size());
    distribute(edges, split, low_bits, split_bits);
    const std::vector<std::size_t> ends = cursors_;
    std::size_t start = 0;
    for (const std::size_t end : ends) {
      sort_part(std::span{split}.subspan(start, end - start), edges, low_bits);
      start = end;
    }
    edges = std::move(split);
  }

 private:
  [[nodiscard]] std::uint64_t key(Edge edge) const {
    return std::uint64_t{edge.u} << end_bits_ | edge.v;
  }
  [[nodiscard]] auto by_key() const {
    return [this](Edge a, Edge b) { return key(a) < key(b); };
  }

  /// A stable pass on `width` bits of the key. Leaves in `cursors_` where each value's run ends.
  void distribute(std::span<const AnyEdge> from, std::span<AnyEdge> to, int shift, int width) {
    const std::uint64_t mask = (std::uint64_t{1} << width) - 1;
    const auto digit = [bits = end_bits_, shift, mask](Edge edge) {
      return (std::uint64_t{edge.u} << bits | edge.v) >> shift & mask;
    };
    cursors_.assign(mask + 1, 0);
    for (const AnyEdge& edge : from) ++cursors_[digit(edge)];
    std::exclusive_scan(cursors_.begin(), cursors_.end(), cursors_.begin(), std::size_t{0});
    for (const AnyEdge& edge : from) to[cursors_[digit(edge)]++] = edge;
  }

  void sort_part(std::span<AnyEdge> part, std::span<AnyEdge> scratch, int bits) {
    constexpr std::size_t smallest_for_radix = 256;
    constexpr int widest_digit = 11;
    if (part.size() < smallest_for_radix) return std::sort(part.begin(), part.end(), by_key());
    const int passes = (bits + widest_digit - 1) / widest_digit;
    const int width = (bits + passes - 1) / passes;
    std::span<AnyEdge> from = part;
    std::span<AnyEdge> to = scratch.first(part.size());
    for (int pass = 0; pass < passes; ++pass) {
      distribute(from, to, pass * width, width);
      std::swap(from, to);
    }
    if (from.data() != part.data()) std::copy(from.begin(), from.end(), part.begin());
  }

  int end_bits_;
  std::vector<std::size_t> cursors_;
};

/// Returns the number of loops dropped. `merge(kept, repeat)` sees each repeat before it goes.
template <class AnyEdge, class Merge>
std::size_t keep_distinct(std::vector<AnyEdge>& edges, std::size_t vertex_count, Merge merge) {
  std::size_t kept = 0;
  for (AnyEdge edge : edges) {
    const Index lower = std::min(edge.u, edge.v);
    edge.v = edge.u ^ edge.v ^ lower;  // A branch here would be mispredicted half the time.
    edge.u = lower;
    if (edge.u != edge.v) edges[kept++] = edge;
  }
  const std::size_t loops = edges.size() - kept;
  edges.resize(kept);
  EdgeSorter<AnyEdge>{vertex_count}.sort(edges);
  kept = 0;
  for (const AnyEdge& edge : edges) {
    if (kept > 0 && edge.v == edges[kept - 1].v && edge.u == edges[kept - 1].u) {
      merge(edges[kept - 1], edge);
    } else {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
  return loops;
}

}  // namespace

void sort_edges(std::vector<Edge>& edges, std::size_t vertex_count) {
  EdgeSorter<Edge>{vertex_count}.sort(edges);
}

GraphData simplified(GraphData graph, Notes& notes) {
  const std::size_t listed = graph.edges.size();
  std::size_t loops = 0;
  bool weights_differ = false;
  if (graph.edge_weights.empty()) {
    loops = keep_distinct(graph.edges, graph.vertices.size(), [](Edge, Edge) {});
  } else {
    std::vector<WeightedEdge> edges(listed);
    for (std::size_t i = 0; i < listed; ++i) edges[i] = {graph.edges[i], graph.edge_weights[i]};
    loops = keep_distinct(edges, graph.vertices.size(), [&](auto& kept, const auto& repeat) {
      weights_differ = weights_differ || kept.weight != repeat.weight;
      kept.weight = std::min(kept.weight, repeat.weight);
    });
    graph.edges.assign(edges.begin(), edges.end());
    graph.edge_weights.clear();
    for (const WeightedEdge& edge : edges) graph.edge_weights.push_back(edge.weight);
  }
  if (graph.edges.size() < listed) {
    notes.push_back(fmt::format("read as a simple undirected graph: dropped {} and {}{}",
                                text::counted(listed - loops - graph.edges.size(), "repeated edge"),
                                text::counted(loops, "loop"),
                                weights_differ ? "; a repeated edge has its least weight" : ""));
  }
  return graph;
}

}  // namespace depround::io::formats
