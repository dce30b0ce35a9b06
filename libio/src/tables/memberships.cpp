#include "tables/memberships.hpp"

#include <algorithm>
#include <numeric>

namespace depround::io::tables {

IndexLists gather(const std::vector<Membership>& memberships, std::size_t lists) {
  std::vector<std::size_t> ends(lists + 1, 0);
  for (const Membership& membership : memberships) ++ends[std::size_t{membership.list} + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Index> items(memberships.size());
  for (const Membership& membership : memberships) items[ends[membership.list]++] = membership.item;

  IndexLists gathered;
  Index* first = items.data();
  for (std::size_t list = 0; list < lists; ++list) {
    Index* const last = items.data() + ends[list];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    gathered.push_back({first, std::unique(first, last)});
    first = last;
  }
  return gathered;
}

}  // namespace depround::io::tables
