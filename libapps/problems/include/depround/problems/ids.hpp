#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "depround/problems/errors.hpp"
#include "depround/problems/index_lists.hpp"

namespace depround {

/// The user's own names for a run of items, all distinct.
class Ids {
 public:
  Ids() = default;

  /// Throws InvalidInstance, naming it, if a name is repeated.
  explicit Ids(std::vector<std::string> names)
      : size_(names.size()), names_(std::move(names)), sorted_(size_) {
    std::iota(sorted_.begin(), sorted_.end(), Index{0});
    const auto by_name = [this](Index a, Index b) { return precedes(names_[a], names_[b]); };
    if (!std::is_sorted(sorted_.begin(), sorted_.end(), by_name)) {
      std::sort(sorted_.begin(), sorted_.end(), by_name);
    }
    const auto repeat =
        std::adjacent_find(sorted_.begin(), sorted_.end(),
                           [this](Index a, Index b) { return names_[a] == names_[b]; });
    if (repeat != sorted_.end()) throw InvalidInstance("id '" + names_[*repeat] + "' is repeated");
  }

  /// The names `first`, `first` + 1, ..., which take no memory.
  static Ids numbered(std::size_t count, std::size_t first = 1) {
    Ids ids;
    ids.size_ = count;
    ids.first_ = first;
    return ids;
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] std::string operator[](std::size_t index) const {
    return names_.empty() ? std::to_string(first_ + index) : names_[index];
  }

  /// The item spelled exactly `name`, in O(log size) time.
  [[nodiscard]] std::optional<Index> find(std::string_view name) const {
    if (names_.empty()) {
      std::size_t number = 0;
      std::from_chars(name.data(), name.data() + name.size(), number);
      if (number < first_ || number - first_ >= size_ || std::to_string(number) != name) return {};
      return static_cast<Index>(number - first_);
    }
    const auto found = std::partition_point(
        sorted_.begin(), sorted_.end(), [&](Index index) { return precedes(names_[index], name); });
    if (found == sorted_.end() || names_[*found] != name) return {};
    return *found;
  }

  bool operator==(const Ids& other) const {
    if (size_ != other.size_) return false;
    if (names_.empty() && other.names_.empty()) return size_ == 0 || first_ == other.first_;
    for (std::size_t i = 0; i < size_; ++i) {
      if ((*this)[i] != other[i]) return false;
    }
    return true;
  }

 private:
  // Shorter names first, so that ascending numbers are already in order.
  static bool precedes(std::string_view a, std::string_view b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }

  std::size_t size_ = 0;
  std::size_t first_ = 1;
  std::vector<std::string> names_;
  std::vector<Index> sorted_;
};

}  // namespace depround
