#include "tables/id_table.hpp"

#include <algorithm>
#include <utility>

#include "depround/io/lookalikes.hpp"

namespace depround::io::tables {

Index IdTable::add_by_name(std::string_view name, std::size_t number) {
  auto found = by_name_.find(name);
  if (found == by_name_.end()) {
    if (size() == unseen) throw InvalidInstance("a table has more than 2^32 - 1 distinct ids");
    const auto index = static_cast<Index>(size());
    found = by_name_.emplace(names_.emplace_back(name), index).first;
  }
  // The cache may grow only with the file, so that one large number cannot claim the memory.
  if (number < 1024 + 8 * calls_) {
    if (number >= by_number_.size()) by_number_.resize(number + 1, unseen);
    by_number_[number] = found->second;
  }
  return found->second;
}

void IdTable::note_lookalikes(const std::string& file, std::vector<std::string>& notes) const {
  const std::vector<std::string_view> names(names_.begin(), names_.end());
  if (const auto note = lookalike_note(names)) notes.push_back(file + ": " + *note);
}

IdTable::Sorted IdTable::sorted() const {
  std::vector<std::pair<std::size_t, Index>> order;
  order.reserve(size());
  bool numeric = true;
  for (Index i = 0; i < size(); ++i) {
    order.emplace_back(plain_number(names_[i]), i);
    numeric = numeric && order.back().first != not_a_number;
  }
  if (numeric) std::sort(order.begin(), order.end());

  Sorted result{{}, std::vector<Index>(size())};
  for (Index i = 0; i < size(); ++i) result.position[order[i].second] = i;
  if (numeric && !order.empty() && order.back().first - order.front().first + 1 == size()) {
    result.ids = Ids::numbered(size(), order.front().first);
    return result;
  }
  std::vector<std::string> names;
  names.reserve(size());
  for (const auto& entry : order) names.push_back(names_[entry.second]);
  result.ids = Ids{std::move(names)};
  return result;
}

}  // namespace depround::io::tables
