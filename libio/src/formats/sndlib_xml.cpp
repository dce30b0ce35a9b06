// SNDlib's XML format.

#include <algorithm>
#include <utility>

#include "formats/formats.hpp"
#include "formats/sndlib_builder.hpp"
#include "formats/xml.hpp"

namespace depround::io::formats {
namespace {

void read_node_element(const XmlFile& file, pugi::xml_node node, SndlibBuilder& builder) {
  std::optional<Point> place;
  if (const pugi::xml_node given = first_named(node, "coordinates")) {
    place = {file.number(given, "x"), file.number(given, "y")};
  }
  builder.add_node(file.attribute(node, "id"), place);
}

void read_link_element(const XmlFile& file, pugi::xml_node link, SndlibBuilder& builder) {
  const pugi::xml_node installed = first_named(link, "preInstalledModule");
  std::optional<double> largest_module;
  for (const auto offer : children_named(first_named(link, "additionalModules"), "addModule")) {
    largest_module = std::max(largest_module.value_or(0), file.amount(offer, "capacity"));
  }
  builder.add_link(file.attribute(link, "id"), text_of(file.child(link, "source")),
                   text_of(file.child(link, "target")),
                   installed ? file.amount(installed, "capacity") : 0, largest_module);
}

void read_demand_element(const XmlFile& file, pugi::xml_node demand, SndlibBuilder& builder) {
  const std::string_view id = file.attribute(demand, "id");
  std::optional<Index> hop_limit;
  const pugi::xml_node limit = first_named(demand, "maxPathLength");
  if (limit && !text::equals_ignoring_case(text_of(limit), "UNLIMITED")) {
    hop_limit = as_hop_limit(file.number(demand, "maxPathLength"));
  }
  builder.add_demand(id, text_of(file.child(demand, "source")),
                     text_of(file.child(demand, "target")), file.amount(demand, "demandValue"),
                     hop_limit);
  for (const auto path : children_named(first_named(demand, "admissiblePaths"), "admissiblePath")) {
    std::vector<Index> links;
    for (const auto link : children_named(path, "linkId")) {
      links.push_back(builder.link(text_of(link)));
    }
    builder.add_path(builder.demand(id), std::move(links));
  }
}

pugi::xml_node add_item(pugi::xml_node parent, const char* name, const std::string& id) {
  pugi::xml_node item = parent.append_child(name);
  item.append_attribute("id") = id.c_str();
  return item;
}

void add_node_elements(const Coordinates& places, const Ids& nodes, pugi::xml_node parent) {
  parent.append_attribute("coordinatesType") = places.geographic ? "geographical" : "pixel";
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    pugi::xml_node node = add_item(parent, "node", nodes[i]);
    if (places.points.empty() || !places.points[i]) continue;
    const pugi::xml_node place = node.append_child("coordinates");
    add_text(place, "x", spelled(places.points[i]->x));
    add_text(place, "y", spelled(places.points[i]->y));
  }
}

void add_link_details(const Link& link, const Ids& nodes, pugi::xml_node element) {
  add_text(element, "source", nodes[link.from]);
  add_text(element, "target", nodes[link.to]);
  if (!link.capacity) return;
  // An installed capacity of 0 means "unknown", so a true 0 is written as a module.
  const pugi::xml_node holder =
      *link.capacity > 0 ? element.append_child("preInstalledModule")
                         : element.append_child("additionalModules").append_child("addModule");
  add_text(holder, "capacity", spelled(*link.capacity));
  add_text(holder, "cost", "0");
}

void add_demand_details(const Demand& demand, const Ids& nodes, const Ids& links,
                        pugi::xml_node element) {
  add_text(element, "source", nodes[demand.source]);
  add_text(element, "target", nodes[demand.target]);
  add_text(element, "demandValue", spelled(demand.amount));
  if (demand.hop_limit) add_text(element, "maxPathLength", std::to_string(*demand.hop_limit));
  if (demand.admissible_paths.empty()) return;
  const pugi::xml_node paths = element.append_child("admissiblePaths");
  for (std::size_t i = 0; i < demand.admissible_paths.size(); ++i) {
    const pugi::xml_node path = add_item(paths, "admissiblePath", "P_" + std::to_string(i));
    for (const Index link : demand.admissible_paths[i]) add_text(path, "linkId", links[link]);
  }
}

}  // namespace

NetworkData read_sndlib_xml(const Source& source) {
  const XmlFile file{source.input, "network"};
  SndlibBuilder builder;
  const auto read_all = [&](pugi::xml_node parent, std::string_view name, auto read_element) {
    for (const pugi::xml_node element : children_named(parent, name)) {
      try {
        read_element(file, element, builder);
      } catch (const InvalidInstance& error) {
        file.fail(element, error.what());
      }
    }
  };
  const pugi::xml_node structure = file.child(file.root(), "networkStructure");
  const pugi::xml_node nodes = file.child(structure, "nodes");
  read_all(nodes, "node", read_node_element);
  read_all(file.child(structure, "links"), "link", read_link_element);
  read_all(first_named(file.root(), "demands"), "demand", read_demand_element);
  const bool planar =
      text::equals_ignoring_case(nodes.attribute("coordinatesType").value(), "pixel");
  return std::move(builder).finish(!planar, source.notes);
}

void write_sndlib_xml(const NetworkData& network, Target& target) {
  const Ids nodes = ids_or_positions(network.nodes, fits_xml, "node ids", target);
  const Ids links = ids_or_positions(network.link_ids, fits_xml, "link ids", target);
  const Ids demands = ids_or_positions(network.demand_ids, fits_xml, "demand ids", target);
  drop_beyond_sndlib(network, target);
  pugi::xml_document document;
  pugi::xml_node root = add_root(document, "network", "http://sndlib.zib.de/network");
  root.append_attribute("version") = "1.0";
  pugi::xml_node structure = root.append_child("networkStructure");
  add_node_elements(network.coordinates, nodes, structure.append_child("nodes"));
  const pugi::xml_node link_list = structure.append_child("links");
  for (std::size_t i = 0; i < links.size(); ++i) {
    add_link_details(network.links[i], nodes, add_item(link_list, "link", links[i]));
  }
  const pugi::xml_node demand_list = root.append_child("demands");
  for (std::size_t i = 0; i < demands.size(); ++i) {
    add_demand_details(network.demands[i], nodes, links,
                       add_item(demand_list, "demand", demands[i]));
  }
  save_xml(document, target);
}

}  // namespace depround::io::formats
