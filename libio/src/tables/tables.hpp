#pragma once

#include <iosfwd>
#include <optional>
#include <vector>

#include "depround/io.hpp"
#include "text/input.hpp"

/// The instance formats that are CSV tables. Readers use up their Input, add to `notes` what they
/// assumed or ignored (apart from the notes of that Input), and throw FileError or InvalidOption.
namespace depround::io::tables {

/// Which of pairs, distances, points and edges `input` holds, going by its header and by `options`;
/// it only peeks. Empty for rows without a known header that are parted by blanks or tabs, as in
/// FIMI and SNAP files, and for whatever is no table. Other rows without a known header are edges,
/// but more than three columns of unknown names throw FileError.
std::optional<Format> recognise_table(text::Input& input, const ReadOptions& options);

CoverageData read_pairs(text::Input& input, const ReadOptions& options, Notes& notes);
CoverageData read_distances(text::Input& input, const ReadOptions& options, Notes& notes);
CoverageData read_points(text::Input& input, const ReadOptions& options, Notes& notes);

/// Edges as the file lists them, with loops and repeats.
struct EdgeTable {
  Ids vertices;
  std::vector<Edge> edges;
  std::vector<double> weights;  ///< One an edge, or none.
};
EdgeTable read_edges(text::Input& input, const ReadOptions& options, Notes& notes);

/// Fills `groups` and `members` from the file `options.groups`, given `steiner.vertices`.
void read_groups(SteinerData& steiner, const ReadOptions& options, Notes& notes);

/// Fills `demand_ids` and `demands` from the file `options.demands`, given `network.nodes`.
void read_demands(NetworkData& network, const ReadOptions& options, Notes& notes);

/// Holds ids, members, weights, costs, families, empty sets and elements in no set. Drops budgets,
/// coordinates and the radius.
void write_pairs(const CoverageData& coverage, std::ostream& out);

/// Holds ids, edge weights and isolated vertices. Drops vertex weights and coordinates.
void write_edges(const GraphData& graph, std::ostream& out);

}  // namespace depround::io::tables
