#pragma once

#include <cstdint>
#include <optional>

namespace depround::io::formats {

/// What the lines of a METIS file hold besides neighbours.
struct MetisLayout {
  bool vertex_size = false;
  std::uint64_t vertex_weights = 0;
  bool edge_weights = false;
};

/// Decodes the header's third and fourth numbers, which are 0 where absent. Empty if invalid.
inline std::optional<MetisLayout> metis_layout(std::uint64_t code, std::uint64_t weight_count) {
  if (code > 111 || code / 10 % 10 > 1 || code % 10 > 1) return {};
  const bool weighted = code / 10 % 10 == 1;
  if (weight_count > (weighted ? 1000 : 1)) return {};
  if (weighted && weight_count == 0) weight_count = 1;
  return MetisLayout{code >= 100, weighted ? weight_count : 0, code % 10 == 1};
}

}  // namespace depround::io::formats
