#pragma once

#include <cstddef>
#include <deque>
#include <limits>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "depround/problems/ids.hpp"

namespace depround::io::tables {

/// Gives each distinct name an index, in order of appearance.
class IdTable {
 public:
  Index add(std::string_view name) {
    ++calls_;
    const std::size_t number = plain_number(name);
    if (number < by_number_.size() && by_number_[number] != unseen) return by_number_[number];
    return add_by_name(name, number);
  }

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  [[nodiscard]] const std::string& operator[](std::size_t index) const { return names_[index]; }

  /// Adds a note if two of the names, which came from `file`, look alike.
  void note_lookalikes(const std::string& file, std::vector<std::string>& notes) const;

  struct Sorted {
    Ids ids;
    std::vector<Index> position;  ///< In `ids`, for each index that `add` gave.

    /// One value an index of `add`, or none, put in the order of `ids`.
    template <class Value>
    [[nodiscard]] std::vector<Value> arrange(const std::vector<Value>& values) const {
      std::vector<Value> arranged(values.size());
      for (std::size_t i = 0; i < values.size(); ++i) arranged[position[i]] = values[i];
      return arranged;
    }
  };
  /// The names ascending if all are plain numbers, and otherwise in order of appearance.
  [[nodiscard]] Sorted sorted() const;

 private:
  static constexpr Index unseen = std::numeric_limits<Index>::max();
  static constexpr std::size_t not_a_number = std::numeric_limits<std::size_t>::max();

  /// "7" is a plain number; "07" and "7.0" are other names.
  static std::size_t plain_number(std::string_view name) {
    if (name.empty() || name.size() > 18 || (name[0] == '0' && name.size() > 1))
      return not_a_number;
    std::size_t number = 0;
    for (const char c : name) {
      if (c < '0' || c > '9') return not_a_number;
      number = number * 10 + static_cast<unsigned>(c - '0');
    }
    return number;
  }
  Index add_by_name(std::string_view name, std::size_t number);

  std::deque<std::string> names_;
  std::unordered_map<std::string_view, Index> by_name_;
  std::vector<Index> by_number_;  // A cache in front of by_name_.
  std::size_t calls_ = 0;
};

}  // namespace depround::io::tables
