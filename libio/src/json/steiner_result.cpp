#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "json/result_parts.hpp"

namespace depround::io {
namespace {

/// For each pair of vertices in `pairs`, the cheapest edge between them.
std::vector<Index> read_tree_edges(const json::Value& pairs, const SteinerData& graph) {
  using Ends = std::pair<Index, Index>;
  const auto ends_of = [&](const json::Value& pair) -> Ends {
    const std::vector<json::Value> ends = pair.tuple(2);
    return std::minmax({json::look_up(ends[0], graph.vertices, "vertex"),
                        json::look_up(ends[1], graph.vertices, "vertex")});
  };
  std::map<Ends, std::optional<Index>> cheapest;
  for (const json::Value pair : pairs.items()) cheapest[ends_of(pair)] = std::nullopt;
  for (Index edge = 0; edge < graph.edges.size(); ++edge) {
    const auto found = cheapest.find(std::minmax({graph.edges[edge].u, graph.edges[edge].v}));
    if (found == cheapest.end()) continue;
    if (!found->second || graph.costs[edge] < graph.costs[*found->second]) found->second = edge;
  }
  std::vector<Index> edges;
  for (const json::Value pair : pairs.items()) {
    const Ends ends = ends_of(pair);
    const std::optional<Index> edge = cheapest[ends];
    if (!edge) {
      json::mismatch(pair, fmt::format("the instance has no edge between '{}' and '{}'",
                                       graph.vertices[ends.first], graph.vertices[ends.second]));
    }
    edges.push_back(*edge);
  }
  return edges;
}

void write_steiner_trials(json::Writer& out, const SteinerTrials& trials) {
  out.key("trials").begin_object();
  out.field("rounding",
            trials.rounding == SteinerRounding::dependent ? "dependent" : "independent");
  out.field("embedded", trials.embedded);
  out.field("count", trials.count);
  out.field("mean_cost", trials.mean_cost);
  out.field("mean_rounds", trials.mean_rounds);
  out.field("mean_lp_value", trials.mean_lp_value);
  out.field("mean_stretch", trials.mean_stretch);
  out.end();
}

SteinerTrials read_steiner_trials(const json::Value& fields) {
  SteinerTrials trials;
  const json::Value rounding = fields.at("rounding");
  if (rounding.text() == "independent") {
    trials.rounding = SteinerRounding::independent;
  } else if (rounding.text() != "dependent") {
    rounding.fail("expected dependent or independent");
  }
  fields.read("embedded", trials.embedded, &json::Value::boolean);
  fields.read("count", trials.count, &json::Value::whole);
  fields.read("mean_cost", trials.mean_cost, &json::Value::number);
  fields.read("mean_rounds", trials.mean_rounds, &json::Value::number);
  fields.read("mean_lp_value", trials.mean_lp_value, &json::Value::number);
  fields.read("mean_stretch", trials.mean_stretch, &json::Value::number);
  return trials;
}

}  // namespace

std::string result_json(const SteinerInstance& instance, const SteinerResult& result,
                        const ReadOptions& options) {
  json::Writer out = json::begin_result(Problem::steiner, result.outcome, options);
  if (result.root) out.field("root", instance->vertices[*result.root]);
  if (result.trials) write_steiner_trials(out, *result.trials);
  out.key("vertices").names(instance->vertices, result.vertices);
  out.key("edges").begin_array();
  for (const Index edge : result.edges) {
    out.names(instance->vertices, std::vector{instance->edges[edge].u, instance->edges[edge].v});
  }
  return out.finish();
}

SteinerResult ResultFile::result_for(const SteinerInstance& instance) const {
  const json::Value root{content_->document};
  SteinerResult result{.outcome = json::read_outcome(root, Problem::steiner)};
  if (const auto id = root.find("root")) {
    result.root = json::look_up(*id, instance->vertices, "vertex");
  }
  if (const auto trials = root.find("trials")) result.trials = read_steiner_trials(*trials);
  result.vertices = json::look_up_all(root.at("vertices"), instance->vertices, "vertex");
  result.edges = read_tree_edges(root.at("edges"), *instance);
  return result;
}

}  // namespace depround::io
