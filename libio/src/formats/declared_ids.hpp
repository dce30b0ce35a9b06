#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tables/id_table.hpp"
#include "text/strings.hpp"

namespace depround::io::formats {

/// Ids that a file declares once and then refers to. A breach throws InvalidInstance, after which
/// the table is of no use.
class DeclaredIds {
 public:
  /// `item` is as in "node".
  explicit DeclaredIds(std::string item) : item_(std::move(item)) {}

  void declare(std::string_view id) {
    const std::size_t known = table_.size();
    if (table_.add(id) < known) fail(id, "is declared twice");
  }
  Index index(std::string_view id) {
    const std::size_t known = table_.size();
    const Index found = table_.add(id);
    if (found == known) fail(id, "is not declared");
    return found;
  }

  [[nodiscard]] const std::string& operator[](Index index) const { return table_[index]; }
  [[nodiscard]] Ids ids() const {
    std::vector<std::string> names;
    names.reserve(table_.size());
    for (std::size_t i = 0; i < table_.size(); ++i) names.push_back(table_[i]);
    return Ids{std::move(names)};
  }

 private:
  [[noreturn]] void fail(std::string_view id, const char* fault) const {
    throw InvalidInstance(item_ + " " + text::quote(id) + " " + fault);
  }

  std::string item_;
  tables::IdTable table_;
};

}  // namespace depround::io::formats
