#include "json/envelope.hpp"

#include <fmt/core.h>

namespace depround::io::json {

constexpr unsigned current_version = 1;

Writer begin_file(std::string_view format, std::string_view problem) {
  Writer out;
  out.begin_object(Spacing::line_each);
  out.field("format", format);
  out.field("version", current_version);
  out.field("problem", problem);
  return out;
}

void require_envelope(const Value& root, std::string_view format) {
  const auto stated = root.find("format");
  if (!stated) return;
  if (stated->text() == (format == result_format ? instance_format : result_format)) {
    stated->fail(format == result_format ? "this is an instance, not a result"
                                         : "this is a result, not an instance");
  }
  if (stated->text() != format) return;
  const Value version = root.at("version");
  if (version.whole() == 0 || version.whole() > current_version) {
    version.fail(fmt::format("version {} is unknown; the latest that this release reads is {}",
                             version.whole(), current_version));
  }
}

}  // namespace depround::io::json
