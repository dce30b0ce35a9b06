#include "json/result_parts.hpp"

namespace depround::io {
namespace {

Disjoint read_disjoint(const json::Value& value) {
  if (value.text() != "link" && value.text() != "node") value.fail("expected link or node");
  return value.text() == "link" ? Disjoint::link : Disjoint::node;
}

std::vector<IndexLists> read_routes(const json::Value& list, const NetworkData& network) {
  std::vector<IndexLists> routes(network.demands.size());
  std::vector<bool> routed(routes.size());
  for (const json::Value route : list.items()) {
    const Index demand = json::look_up(route.at("demand"), network.demand_ids, "demand");
    if (routed[demand]) {
      json::mismatch(route, "demand '" + network.demand_ids[demand] + "' is routed twice");
    }
    routed[demand] = true;
    for (const json::Value path : route.at("paths").items()) {
      routes[demand].push_back(json::look_up_all(path, network.link_ids, "link"));
    }
  }
  return routes;
}

void write_link_values(json::Writer& out, std::string_view key, const Ids& links,
                       std::span<const double> values) {
  out.key(key).begin_object();
  for (std::size_t link = 0; link < values.size(); ++link) out.field(links[link], values[link]);
  out.end();
}

std::vector<double> read_link_values(const std::optional<json::Value>& object, const Ids& links) {
  std::vector<double> values;
  if (!object) return values;
  for (const json::Value& link : object->keys()) {
    values.resize(links.size());
    values[json::look_up(link, links, "link")] = link.value_of_key().number();
  }
  return values;
}

BoundScope read_bound_scope(const json::Value& value) {
  if (value.text() == "all_routings") return BoundScope::all_routings;
  if (value.text() != "candidates") value.fail("expected all_routings or candidates");
  return BoundScope::candidates;
}

}  // namespace

std::string result_json(const NetworkInstance& instance, const RoutingResult& result,
                        const ReadOptions& options) {
  json::Writer out = json::begin_result(Problem::route, result.outcome, options);
  const RoutingConstraints& constraints = result.constraints;
  out.field("paths", constraints.paths);
  out.field("capacity", constraints.capacity);
  if (constraints.disjoint) {
    out.field("disjoint", constraints.disjoint == Disjoint::link ? "link" : "node");
  }
  out.field("allow_fewer", constraints.allow_fewer);
  out.field("bound_scope",
            result.bound_scope == BoundScope::all_routings ? "all_routings" : "candidates");
  if (result.rounding) {
    out.key("rounding").begin_object();
    out.field("lp_congestion", result.rounding->lp_congestion);
    out.field("scale", result.rounding->scale);
    out.field("congestion", result.rounding->congestion);
    out.end();
  }
  out.key("bottlenecks").names(instance->link_ids, result.bottlenecks);
  out.key("routes").begin_array(json::Spacing::line_each);
  for (std::size_t demand = 0; demand < result.routes.size(); ++demand) {
    out.begin_object();
    out.field("demand", instance->demand_ids[demand]);
    out.key("paths").begin_array();
    for (std::size_t path = 0; path < result.routes[demand].size(); ++path) {
      out.names(instance->link_ids, result.routes[demand][path]);
    }
    out.end();
    out.end();
  }
  out.end();
  write_link_values(out, "loads", instance->link_ids, result.loads);
  write_link_values(out, "capacities", instance->link_ids, result.capacities);
  return out.finish();
}

RoutingResult ResultFile::result_for(const NetworkInstance& instance) const {
  const json::Value root{content_->document};
  RoutingResult result{.outcome = json::read_outcome(root, Problem::route)};
  RoutingConstraints& constraints = result.constraints;
  root.read("paths", constraints.paths, &json::Value::index);
  root.read("capacity", constraints.capacity, &json::Value::number);
  if (const auto disjoint = root.find("disjoint")) constraints.disjoint = read_disjoint(*disjoint);
  root.read("allow_fewer", constraints.allow_fewer, &json::Value::boolean);
  result.routes = read_routes(root.at("routes"), *instance);
  result.loads = read_link_values(root.find("loads"), instance->link_ids);
  result.capacities = read_link_values(root.find("capacities"), instance->link_ids);
  result.bottlenecks = json::look_up_all(root.find("bottlenecks"), instance->link_ids, "link");
  if (const auto scope = root.find("bound_scope")) result.bound_scope = read_bound_scope(*scope);
  if (const auto rounding = root.find("rounding")) {
    result.rounding = {rounding->at("lp_congestion").number(), rounding->at("scale").number(),
                       rounding->at("congestion").number()};
  }
  return result;
}

}  // namespace depround::io
