#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "depround/problems/network.hpp"
#include "depround/problems/routing_result.hpp"

namespace depround::io::graph {

/// How many paths a network offers a demand. Loops and links of capacity 0 offer none.
class PathSupply {
 public:
  /// `network` must outlive this.
  PathSupply(const NetworkData& network, const RoutingConstraints& constraints);

  /// The lesser of `wanted` and the most paths that `demand` can have at once. Empty where that is
  /// NP-hard: for disjoint paths with a hop limit or from a list.
  [[nodiscard]] std::optional<std::size_t> most_paths(const Demand& demand,
                                                      std::size_t wanted) const;

  /// Whether one more path for `demand` fits beside the valid paths `taken`.
  [[nodiscard]] bool fits_another(const Demand& demand, const IndexLists& taken) const;

  /// The distinct admissible paths within the hop limit, by position.
  [[nodiscard]] std::vector<std::size_t> usable_admissible_paths(const Demand& demand) const;

 private:
  /// Each link is an arc from the exit of one node to the entry of another.
  struct Arc {
    std::size_t head = 0;
    std::size_t room = 0;
  };

  [[nodiscard]] std::size_t maximum_flow(const Demand& demand, std::size_t wanted) const;
  [[nodiscard]] bool is_open(Index link) const;

  const NetworkData& network_;
  RoutingConstraints constraints_;
  IndexLists links_at_;
  std::vector<Arc> arcs_;  ///< Arc a ^ 1 is the reverse of arc a.
  IndexLists arcs_from_;
};

/// The nodes that `path` visits from `source`, both ends included; it stops at a link that does not
/// continue the path.
std::vector<Index> nodes_along(const NetworkData& network, Index source,
                               std::span<const Index> path);

/// The number of paths that demand number `demand` asks for. Throws InvalidOption if none is given.
std::size_t paths_wanted(const NetworkData& network, const RoutingConstraints& constraints,
                         std::size_t demand);

/// The capacity that applies to `link`. Throws InvalidOption if none is given.
double capacity_of(const NetworkData& network, const RoutingConstraints& constraints,
                   std::size_t link);

}  // namespace depround::io::graph
