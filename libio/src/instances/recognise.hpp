#pragma once

#include "formats/source.hpp"

namespace depround::io::instances {

/// What the caller hopes for. It decides only between readings that fit a file equally well.
enum class Hope { anything, coverage, graph };

/// The format that the start of the file shows; it only peeks. A damaged or truncated file counts
/// as the format that it was, so that its reader refuses it. Throws FileError if none fits.
Format recognise(const formats::Source& source, Hope hope);

/// The same for the formats without keywords: scp, rail, FIMI, METIS and SNAP.
Format recognise_bare(const formats::Source& source, Hope hope);

/// Whether `format` is one of those, which a file can resemble by chance.
constexpr bool is_bare(Format format) {
  return format == Format::scp || format == Format::rail || format == Format::fimi ||
         format == Format::metis || format == Format::snap;
}

/// How much of a file recognition looks at, unless that leaves a doubt.
inline constexpr std::size_t sample_bytes = std::size_t{256} << 10U;

}  // namespace depround::io::instances
