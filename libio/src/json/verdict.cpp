#include "depround/io/check.hpp"
#include "json/writer.hpp"

namespace depround::io {

std::string verdict_json(const Verdict& verdict) {
  json::Writer out;
  out.begin_object(json::Spacing::line_each);
  out.field("passed", verdict.passed());
  out.field("objective", verdict.objective);
  out.key("faults").array(verdict.faults);
  out.key("notes").array(verdict.notes);
  return out.finish();
}

}  // namespace depround::io
