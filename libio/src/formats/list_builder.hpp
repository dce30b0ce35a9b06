#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "formats/source.hpp"

namespace depround::io::formats {

/// Collects the lists of a file, one item at a time.
class ListBuilder {
 public:
  void add(Index item) { append(items_, item); }
  void end_list() { starts_.push_back(items_.size()); }

  /// Reads a whole list as OR-Library writes it: a length, then positions from 1 to `universe`.
  void read_counted(text::Scanner& scanner, Index universe, std::string_view what);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  std::span<Index> items() { return items_; }

  /// Drops, with a note, what a list holds twice. All items are below `universe`.
  IndexLists finish(std::size_t universe, Notes& notes) &&;

 private:
  [[nodiscard]] bool all_ascending() const;

  std::vector<std::size_t> starts_{0};
  std::vector<Index> items_;
};

}  // namespace depround::io::formats
