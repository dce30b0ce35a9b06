#include "instances/read.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "instances/read_content.hpp"
#include "instances/recognise.hpp"
#include "tables/tables.hpp"

namespace depround::io {
namespace instances {
namespace {

using formats::Source;
using formats::Topology;

[[noreturn]] void refuse(const Source& source, std::string_view cause) {
  text::fail_at(source.input.name(), 0, cause);
}

Wanted wanted_by_options(const ReadOptions& options) {
  if (options.groups && options.demands) {
    throw InvalidOption("--groups and --demands make instances of different problems; give one");
  }
  if (options.groups) return Wanted::steiner;
  if (options.demands || options.directed) return Wanted::network;
  return options.transpose ? Wanted::coverage : Wanted::whatever;
}

Wanted wanted_by_content(const Content& content) {
  if (std::holds_alternative<CoverageData>(content)) return Wanted::coverage;
  if (std::holds_alternative<SteinerData>(content)) return Wanted::steiner;
  if (std::holds_alternative<GraphData>(content)) return Wanted::graph;
  const auto* topology = std::get_if<Topology>(&content);
  const bool weighted_graph =
      topology != nullptr && !topology->directed && topology->capacities.empty() &&
      !(topology->graph.edge_weights.empty() && topology->graph.vertex_weights.empty());
  return weighted_graph ? Wanted::graph : Wanted::network;
}

void require_kind(const Source& source, Format format, bool is_coverage, Wanted wanted) {
  if (wanted == Wanted::whatever || is_coverage == (wanted == Wanted::coverage)) return;
  refuse(source, fmt::format("this is {} in {} format, not {}{}",
                             is_coverage ? "a coverage instance" : "a graph", format_name(format),
                             is_coverage ? "a graph" : "a coverage instance",
                             source.options.format ? "" : "; if it is in another, give --from"));
}

Format choose_format(const Source& source, Wanted wanted) {
  if (const auto& name = source.options.format) {
    const Format format = parse_format(*name);
    const bool any_table = text::equals_ignoring_case(*name, "csv");
    if (!any_table) return format;
    const Format table = tables::recognise_table(source.input, source.options).value_or(format);
    if (wanted == Wanted::whatever || is_coverage_format(table) == (wanted == Wanted::coverage)) {
      return table;
    }
    return wanted == Wanted::coverage ? Format::pairs : Format::edges;
  }
  if (wanted == Wanted::whatever) return recognise(source, Hope::anything);
  return recognise(source, wanted == Wanted::coverage ? Hope::coverage : Hope::graph);
}

/// Whether this is XML that names the code page which the input layer falls back on.
bool declares_code_page(text::Input& input) {
  const std::string_view start = input.peek(1).substr(0, 100);
  const std::string declaration = text::lower_case(start.substr(0, start.find('>')));
  const auto names = [&](const char* page) { return declaration.find(page) != std::string::npos; };
  return declaration.starts_with("<?xml") &&
         (names("iso-8859-1\"") || names("iso-8859-1'") || names("1252"));
}

/// If the format was inferred from bare numbers, an error says which it was.
Content read_explaining(const Source& source, Format format) {
  try {
    return read_content(source, format);
  } catch (const FileError& error) {
    if (source.options.format || !is_bare(format)) throw;
    throw FileError(fmt::format("{} (read as {}; --from names another format)", error.what(),
                                format_name(format)));
  }
}

/// Runs `read_table`, which looks up `vertices`. If it fails, the table may be using `labels`,
/// which then become the ids, so that answers are in the user's terms.
template <class ReadTable>
void read_side_table(const std::string& path, Ids& vertices, const std::optional<Ids>& labels,
                     Notes& notes, ReadTable read_table) {
  const Notes notes_before = notes;
  const bool has_labels = labels && *labels != vertices;
  std::string fault;
  try {
    read_table();
    if (has_labels && vertices.find((*labels)[0])) {
      notes.emplace_back("nodes are named by id; to use their labels, give --id label");
    }
    return;
  } catch (const FileError& error) {
    if (!has_labels || path == "-") throw;
    fault = error.what();
  }
  vertices = *labels;
  notes = notes_before;
  try {
    read_table();
  } catch (const FileError& error) {
    if (fault == error.what()) throw;
    throw FileError(fmt::format("{}; nor do the nodes' labels fit: {}", fault, error.what()));
  }
  notes.emplace_back("nodes are named by label, as in " + path);
}

std::optional<Ids> labels_of(const Content& content) {
  const auto* topology = std::get_if<Topology>(&content);
  return topology != nullptr ? topology->labels : std::nullopt;
}

SteinerData with_groups(const Source& source, Content content) {
  const auto& path = source.options.groups;
  if (!path && !std::holds_alternative<SteinerData>(content)) {
    refuse(source, "this graph has no terminals or groups; give a CSV file of them with --groups");
  }
  const std::optional<Ids> labels = labels_of(content);
  SteinerData steiner = as_steiner(std::move(content), source.notes);
  if (!path) return steiner;
  if (steiner.groups.size() > 0) source.notes.emplace_back("--groups replaces the file's groups");
  read_side_table(*path, steiner.vertices, labels, source.notes, [&] {
    steiner.members = {};
    tables::read_groups(steiner, source.options, source.notes);
  });
  return steiner;
}

NetworkData with_demands(const Source& source, Content content) {
  const std::optional<Ids> labels = labels_of(content);
  NetworkData network = as_network(std::move(content), source.options.directed, source.notes);
  const auto& path = source.options.demands;
  if (!path) return network;
  if (!network.demands.empty()) source.notes.emplace_back("--demands replaces the file's demands");
  read_side_table(*path, network.nodes, labels, source.notes, [&] {
    network.demands.clear();
    tables::read_demands(network, source.options, source.notes);
  });
  return network;
}

Instance make_instance(const Source& source, Content content, Wanted wanted) {
  if (wanted == Wanted::coverage) {
    return CoverageInstance{std::get<CoverageData>(std::move(content))};
  }
  if (wanted == Wanted::steiner) return SteinerInstance{with_groups(source, std::move(content))};
  if (wanted == Wanted::network) return NetworkInstance{with_demands(source, std::move(content))};
  return GraphInstance{as_graph(std::move(content), source.notes)};
}

template <class AnyInstance>
Loaded<AnyInstance> read_as(const std::string& path, const ReadOptions& options, Wanted wanted) {
  text::Input input = text::Input::open(path);
  Loaded<Instance> loaded = read(input, options, wanted);
  return {std::get<AnyInstance>(std::move(loaded.instance)), loaded.format,
          std::move(loaded.notes)};
}

}  // namespace

Loaded<Instance> read(text::Input& input, const ReadOptions& options, Wanted wanted) {
  Notes notes;
  const Source source{input, options, notes};
  const bool needs_demands = wanted == Wanted::network && !options.demands;
  if (wanted == Wanted::whatever) wanted = wanted_by_options(options);
  const Format format = choose_format(source, wanted);
  if (format != Format::json) require_kind(source, format, is_coverage_format(format), wanted);
  const bool code_page_declared = declares_code_page(input);
  try {
    Content content = read_explaining(source, format);
    require_kind(source, format, std::holds_alternative<CoverageData>(content), wanted);
    if (needs_demands && !std::holds_alternative<NetworkData>(content)) {
      refuse(source, "this graph has no demands; give a CSV file of them with --demands");
    }
    for (std::string& note : code_page_declared ? Notes{} : input.notes()) {
      notes.push_back(std::move(note));
    }
    if (wanted == Wanted::whatever) wanted = wanted_by_content(content);
    if (auto* graph = std::get_if<GraphData>(&content);
        graph != nullptr && format == Format::json && wanted == Wanted::graph) {
      return {GraphInstance{std::move(*graph)}, format, std::move(notes)};  // In its own order.
    }
    Instance instance = make_instance(source, std::move(content), wanted);
    return {std::move(instance), format, std::move(notes)};
  } catch (const InvalidInstance& error) {
    refuse(source, error.what());
  }
}

}  // namespace instances

Loaded<Instance> read_instance(const std::string& path, const ReadOptions& options) {
  text::Input input = text::Input::open(path);
  return instances::read(input, options, instances::Wanted::whatever);
}

Loaded<CoverageInstance> read_coverage(const std::string& path, const ReadOptions& options) {
  return instances::read_as<CoverageInstance>(path, options, instances::Wanted::coverage);
}

Loaded<GraphInstance> read_graph(const std::string& path, const ReadOptions& options) {
  return instances::read_as<GraphInstance>(path, options, instances::Wanted::graph);
}

Loaded<SteinerInstance> read_steiner(const std::string& path, const ReadOptions& options) {
  return instances::read_as<SteinerInstance>(path, options, instances::Wanted::steiner);
}

Loaded<NetworkInstance> read_network(const std::string& path, const ReadOptions& options) {
  return instances::read_as<NetworkInstance>(path, options, instances::Wanted::network);
}

}  // namespace depround::io
