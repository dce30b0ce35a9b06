#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "depround/io.hpp"
#include "formats/declared_ids.hpp"
#include "formats/target.hpp"

namespace depround::io::formats {

/// What SNDlib's two formats share: items that refer to each other by name. Members throw
/// InvalidInstance, to which the reader adds the line.
class SndlibBuilder {
 public:
  void add_node(std::string_view id, std::optional<Point> place);
  /// The capacity is the installed one if that is positive, else the largest module.
  void add_link(std::string_view id, std::string_view from, std::string_view to, double installed,
                std::optional<double> largest_module);
  void add_demand(std::string_view id, std::string_view source, std::string_view target,
                  double amount, std::optional<Index> hop_limit);

  Index link(std::string_view id) { return links_.index(id); }
  Index demand(std::string_view id) { return demands_.index(id); }
  /// `path` may start at either end of the demand.
  void add_path(Index demand, std::vector<Index> path);

  /// Coordinates are geographic if `may_be_geographic` and they fit the globe.
  NetworkData finish(bool may_be_geographic, Notes& notes) &&;

 private:
  NetworkData network_;
  DeclaredIds nodes_{"node"};
  DeclaredIds links_{"link"};
  DeclaredIds demands_{"demand"};
  std::size_t links_sized_by_module_ = 0;
};

/// Throws InvalidInstance unless `number` is whole and not negative.
Index as_hop_limit(double number);

/// Whether there are points, and each could be a longitude and a latitude.
bool fit_the_globe(const Coordinates& places);

/// Lists what neither of SNDlib's formats holds.
void drop_beyond_sndlib(const NetworkData& network, Target& target);

}  // namespace depround::io::formats
