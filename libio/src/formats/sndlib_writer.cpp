#include "formats/formats.hpp"
#include "formats/sndlib_builder.hpp"

namespace depround::io::formats {
namespace {

bool is_sndlib_word(std::string_view name) { return is_plain_word(name) && name[0] != '?'; }

void write_nodes_section(const NetworkData& network, const Ids& nodes, Target& target) {
  const Coordinates& places = network.coordinates;
  target.drop_if(!places.points.empty() && places.geographic != fit_the_globe(places),
                 "whether coordinates are geographic");
  target.line("NODES (");
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    target.words(" ", nodes[node]);
    if (!places.points.empty() && places.points[node]) {
      target.words("(", places.points[node]->x, places.points[node]->y, ")");
    }
    target.end_line();
  }
  target.line(")\n");
}

void write_paths_section(const NetworkData& network, const Ids& links, const Ids& demands,
                         Target& target) {
  target.line("ADMISSIBLE_PATHS (");
  for (std::size_t demand = 0; demand < demands.size(); ++demand) {
    const IndexLists& paths = network.demands[demand].admissible_paths;
    if (paths.empty()) continue;
    target.line(" ", demands[demand], "(");
    for (std::size_t path = 0; path < paths.size(); ++path) {
      target.words("    P_" + std::to_string(path), "(");
      for (const Index link : paths[path]) target.word(links[link]);
      target.line(")");
    }
    target.line("  )");
  }
  target.line(")");
}

}  // namespace

void write_sndlib(const NetworkData& network, Target& target) {
  const Ids nodes = ids_or_positions(network.nodes, is_sndlib_word, "node ids", target);
  const Ids links = ids_or_positions(network.link_ids, is_sndlib_word, "link ids", target);
  const Ids demands = ids_or_positions(network.demand_ids, is_sndlib_word, "demand ids", target);
  drop_beyond_sndlib(network, target);
  // The comment lets the reader tell if the file is cut before its last section.
  target.line("?SNDlib native format; type: network; version: 1.0");
  target.line("# The file ends with the admissible paths section.\n");
  write_nodes_section(network, nodes, target);
  target.line("LINKS (");
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Link& link = network.links[i];
    target.words(" ", links[i], "(", nodes[link.from], nodes[link.to], ")");
    // An installed capacity of 0 means "unknown", so a true 0 is written as a module.
    target.line(link.capacity.value_or(0), link.capacity == 0.0 ? "0 0 0 ( 0 0 )" : "0 0 0 ( )");
  }
  target.line(")\n\nDEMANDS (");
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const Demand& demand = network.demands[i];
    target.line(" ", demands[i], "(", nodes[demand.source], nodes[demand.target], ") 1",
                demand.amount, demand.hop_limit ? std::to_string(*demand.hop_limit) : "UNLIMITED");
  }
  target.line(")\n");
  write_paths_section(network, links, demands, target);
}

}  // namespace depround::io::formats
