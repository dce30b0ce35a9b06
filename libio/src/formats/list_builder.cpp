#include "formats/list_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace depround::io::formats {

void ListBuilder::read_counted(text::Scanner& scanner, Index universe, std::string_view what) {
  for (std::uint64_t left = scanner.next_integer("the length of a list"); left > 0; --left) {
    scanner.next_token();
    add(read_position(scanner, universe, what));
  }
  end_list();
}

bool ListBuilder::all_ascending() const {
  for (std::size_t list = 0; list < size(); ++list) {
    const Index* last = items_.data() + starts_[list + 1];
    if (std::adjacent_find(items_.data() + starts_[list], last, std::greater_equal{}) != last) {
      return false;
    }
  }
  return true;
}

IndexLists ListBuilder::finish(std::size_t universe, Notes& notes) && {
  if (all_ascending()) return {std::move(starts_), std::move(items_)};
  std::vector<Index> last_holder(universe, 0);
  std::size_t seen = 0;
  std::size_t kept = 0;
  for (Index list = 1; list < starts_.size(); ++list) {
    for (; seen < starts_[list]; ++seen) {
      if (std::exchange(last_holder[items_[seen]], list) != list) items_[kept++] = items_[seen];
    }
    starts_[list] = kept;
  }
  if (kept < seen) {
    notes.push_back(fmt::format("dropped {} within lists", text::counted(seen - kept, "repeat")));
  }
  items_.resize(kept);
  return {std::move(starts_), std::move(items_)};
}

}  // namespace depround::io::formats
