#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "text/strings.hpp"

namespace depround::io::text {

/// The trimmed items of `list` that are not empty; any one of `separators` parts them.
inline std::vector<std::string_view> split_list(std::string_view list,
                                                std::string_view separators) {
  std::vector<std::string_view> items;
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find_first_of(separators));
    list.remove_prefix(std::min(list.size(), item.size() + 1));
    if (!trim(item).empty()) items.push_back(trim(item));
  }
  return items;
}

}  // namespace depround::io::text
