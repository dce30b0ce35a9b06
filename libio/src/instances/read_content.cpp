#include "instances/read_content.hpp"

#include <fmt/core.h>

#include <utility>

#include "formats/formats.hpp"
#include "json/instance.hpp"
#include "tables/tables.hpp"

namespace depround::io::instances {
namespace {

/// Whether the option called `name` means something to a file in `format`.
bool applies(std::string_view name, Format format, const ReadOptions& options) {
  const bool reaches = format == Format::distances || format == Format::points;
  const bool table = reaches || format == Format::pairs || format == Format::edges;
  if (name == "from" || name == "groups" || name == "demands" || name == "directed") return true;
  if (name == "transpose") return format == Format::fimi;
  if (name == "radius") return reaches;
  if (name == "decimal") return table || options.groups || options.demands;
  if (name == "id" || name == "weight") {
    return table || format == Format::gml || format == Format::graphml;
  }
  return table;
}

void note_idle_options(const formats::Source& source, Format format) {
  const ReadOptions unset;
  for_each_read_option([&](std::string_view name, auto member) {
    if (source.options.*member == unset.*member || applies(name, format, source.options)) return;
    source.notes.push_back(
        fmt::format("--{} has no effect on a file in {} format", name, format_name(format)));
  });
}

GraphData read_edge_table(const formats::Source& source) {
  tables::EdgeTable table = tables::read_edges(source.input, source.options, source.notes);
  return {.vertices = std::move(table.vertices),
          .edges = std::move(table.edges),
          .edge_weights = std::move(table.weights)};
}

Content read_json(const formats::Source& source) {
  return std::visit([](auto instance) -> Content { return std::move(instance).release(); },
                    json::parse_instance(source.input.whole(), source.input.name(), source.notes));
}

SteinerData read_plain_stp(const formats::Source& source) {
  SteinerData steiner = formats::read_stp(source);
  if (!source.options.format && formats::resembles_wrp(steiner)) {
    source.notes.emplace_back("the terminals seem to stand for groups; --from wrp reads them so");
  }
  return steiner;
}

}  // namespace

Content read_content(const formats::Source& source, Format format) {
  note_idle_options(source, format);
  // clang-format off
  switch (format) {
    case Format::scp: return formats::read_scp(source);
    case Format::rail: return formats::read_rail(source);
    case Format::bmcp: return formats::read_bmcp(source);
    case Format::fimi: return formats::read_fimi(source);
    case Format::pairs: return tables::read_pairs(source.input, source.options, source.notes);
    case Format::distances:
      return tables::read_distances(source.input, source.options, source.notes);
    case Format::points: return tables::read_points(source.input, source.options, source.notes);
    case Format::dimacs:
    case Format::pace: return formats::read_dimacs(source);
    case Format::metis: return formats::read_metis(source);
    case Format::mtx: return formats::read_matrix_market(source);
    case Format::snap: return formats::read_snap(source);
    case Format::edges: return read_edge_table(source);
    case Format::stp:
    case Format::pace2018: return read_plain_stp(source);
    case Format::wrp: return formats::read_wrp(source);
    case Format::sndlib: return formats::read_sndlib(source);
    case Format::sndlib_xml: return formats::read_sndlib_xml(source);
    case Format::gml: return formats::read_gml(source);
    case Format::graphml: return formats::read_graphml(source);
    case Format::json: return read_json(source);
    case Format::lp:
    case Format::mps: break;
  }
  // clang-format on
  throw InvalidOption(fmt::format("{} files can be written, not read", format_name(format)));
}

}  // namespace depround::io::instances
