#pragma once

#include <cstddef>
#include <string>

namespace depround::io::plot {

inline constexpr const char* ink = "#222222";
inline constexpr const char* muted = "#8a8f98";
inline constexpr const char* faint = "#cfd3d9";
inline constexpr const char* blue = "#0072b2";
inline constexpr const char* green = "#009e73";
inline constexpr const char* orange = "#e69f00";
inline constexpr const char* red = "#d55e00";

/// Colours that tell categories apart. The first seven suit colour-blind readers.
std::string category_colour(std::size_t category);

/// Pale blue through yellow to dark red, as `share` goes from 0 to 1; clamped outside that.
std::string heat_colour(double share);

}  // namespace depround::io::plot
