#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "depround/problems/index_lists.hpp"

namespace depround::io::tables {

struct Membership {
  Index list;
  Index item;
};

/// For each of `lists` lists its items, ascending and without repeats.
IndexLists gather(const std::vector<Membership>& memberships, std::size_t lists);

}  // namespace depround::io::tables
