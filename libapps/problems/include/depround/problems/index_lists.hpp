#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "depround/problems/errors.hpp"

namespace depround {

/// The position of an element, set, vertex, edge, group or demand, from 0.
using Index = std::uint32_t;

/// A sequence of lists of indices, stored end to end.
class IndexLists {
 public:
  IndexLists() = default;

  IndexLists(std::initializer_list<std::vector<Index>> lists) {
    for (const auto& list : lists) push_back(list);
  }

  /// List i is items[starts[i], starts[i + 1]). Throws InvalidInstance unless `starts` rises from 0
  /// to items.size().
  IndexLists(std::vector<std::size_t> starts, std::vector<Index> items)
      : starts_(std::move(starts)), items_(std::move(items)) {
    bool valid = !starts_.empty() && starts_.front() == 0 && starts_.back() == items_.size();
    for (std::size_t i = 1; valid && i < starts_.size(); ++i) valid = starts_[i - 1] <= starts_[i];
    if (!valid) throw InvalidInstance("list starts must rise from 0 to the number of items");
  }

  void push_back(std::span<const Index> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(items_.size());
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::span<const Index> items() const { return items_; }
  [[nodiscard]] std::span<const Index> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

  /// For each index below `universe`, which must exceed all items, the lists that hold it,
  /// ascending.
  [[nodiscard]] IndexLists transposed(std::size_t universe) const {
    std::vector<std::size_t> starts(universe + 2, 0);
    for (const Index item : items_) ++starts[std::size_t{item} + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Index> holders(items_.size());
    for (Index list = 0; list < size(); ++list) {
      for (const Index item : (*this)[list]) holders[starts[std::size_t{item} + 1]++] = list;
    }
    starts.pop_back();
    return {std::move(starts), std::move(holders)};
  }

  bool operator==(const IndexLists&) const = default;

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Index> items_;
};

}  // namespace depround
