#include "json/result_parts.hpp"

namespace depround::io {

std::string result_json(const GraphInstance& instance, const VertexCoverResult& result,
                        const ReadOptions& options) {
  json::Writer out = json::begin_result(Problem::vertex_cover, result.outcome, options);
  out.field("k", result.k);
  out.field("covered_edges", result.covered_edges);
  out.key("selected").names(instance->vertices, result.selected);
  return out.finish();
}

VertexCoverResult ResultFile::result_for(const GraphInstance& instance) const {
  const json::Value root{content_->document};
  VertexCoverResult result{.outcome = json::read_outcome(root, Problem::vertex_cover)};
  root.read("k", result.k, &json::Value::whole);
  root.read("covered_edges", result.covered_edges, &json::Value::whole);
  result.selected = json::look_up_all(root.at("selected"), instance->vertices, "vertex");
  return result;
}

}  // namespace depround::io
