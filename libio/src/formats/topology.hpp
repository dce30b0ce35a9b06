#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/source.hpp"

namespace depround::io::formats {

/// What GML and GraphML hold: a graph, with loops and parallel edges, that can serve any of the
/// three graph problems.
struct Topology {
  GraphData graph{};
  Ids link_ids{};
  std::vector<std::optional<double>> capacities{};  ///< One an edge, or none.
  bool directed = false;
  /// Second names for the vertices, which a table of groups or demands may use.
  std::optional<Ids> labels{};
};

using Attributes = std::vector<std::pair<std::string, std::string>>;

/// A node or an edge of GML or GraphML, with its attributes as text.
struct Item {
  std::size_t line = 0;
  std::string id{};      ///< An edge may have none.
  std::string source{};  ///< Edges only.
  std::string target{};
  Attributes attributes{};
  const Attributes* defaults = nullptr;  ///< For the attributes that it lacks.

  /// The value of the first of `keys`, in any case, that the item has and that is not empty.
  [[nodiscard]] const std::string* find(std::initializer_list<std::string_view> keys) const;
};

/// Joins edges to nodes and gives the usual attributes their meaning.
Topology build_topology(const Source& source, const std::vector<Item>& nodes,
                        const std::vector<Item>& edges, bool directed);

/// The attributes to write for one vertex or edge, all numbers, as `build_topology` reads them.
using NumberAttributes = std::vector<std::pair<const char*, double>>;
NumberAttributes vertex_attributes(const Topology& topology, std::size_t vertex);
NumberAttributes edge_attributes(const Topology& topology, std::size_t edge);

/// `names` as ids, unless one is repeated.
std::optional<Ids> distinct_ids(std::vector<std::string> names);

}  // namespace depround::io::formats
