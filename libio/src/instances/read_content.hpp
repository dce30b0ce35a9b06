#pragma once

#include "formats/source.hpp"
#include "instances/content.hpp"

namespace depround::io::instances {

/// Runs the reader of `format`, and notes the options that mean nothing to it.
Content read_content(const formats::Source& source, Format format);

/// Whether `format` is for coverage instances alone.
constexpr bool is_coverage_format(Format format) {
  return format == Format::scp || format == Format::rail || format == Format::bmcp ||
         format == Format::fimi || format == Format::pairs || format == Format::distances ||
         format == Format::points;
}

}  // namespace depround::io::instances
