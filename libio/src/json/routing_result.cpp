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
  out.key("loads").begin_object();
  for (std::size_t link = 0; link < result.loads.size(); ++link) {
    out.field(instance->link_ids[link], result.loads[link]);
  }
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
  if (const auto loads = root.find("loads")) {
    for (const json::Value& link : loads->keys()) {
      result.loads.resize(instance->links.size());
      result.loads[json::look_up(link, instance->link_ids, "link")] = link.value_of_key().number();
    }
  }
  return result;
}

}  // namespace depround::io
