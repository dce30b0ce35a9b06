#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "depround/io.hpp"
#include "tables/roles.hpp"
#include "text/csv_reader.hpp"

namespace depround::io::tables {

using OptionalColumn = std::optional<std::size_t>;

/// A CsvReader that hands out its columns by role, each to one role at most.
class Table : public text::CsvReader {
 public:
  /// `roles` are all that the table may hold; `options` must outlive it.
  Table(text::Input& input, const std::vector<Role>& roles, const ReadOptions& options);

  /// Whether the header has one of the role's usual names.
  [[nodiscard]] bool has(const Role& role) const;
  /// The column that the role's option names, which must exist, or else one with a usual name.
  OptionalColumn find(const Role& role);
  /// Throws, saying how to name it, if there is none.
  std::size_t require(const Role& role);

  /// The columns of `roles`, of which the first `required` must exist. If the header names none of
  /// those, and there are no more columns than roles, they are taken in order.
  std::vector<OptionalColumn> find_in_order(const std::vector<Role>& roles, std::size_t required);

  /// The text of a cell that must not be empty.
  std::string_view id(std::size_t column);
  /// The id's index in `ids`; `noun` is as in "vertex".
  Index index_in(const Ids& ids, std::size_t column, std::string_view noun);
  /// Whether there is such a column and this row has something in it.
  bool filled(OptionalColumn column) { return column && !text(*column).empty(); }

  /// Throws if there were no rows. Adds what was skipped, assumed and left unused to `notes`.
  void finish(Notes& notes) const;
  /// The same with the notes of the Input, for a file that the caller opened itself.
  void finish_own_file(Notes& notes) const;

 private:
  [[nodiscard]] const std::string* given_name(const Role& role) const;
  [[noreturn]] void fail_missing(const Role& role) const;

  const ReadOptions& options_;
  std::vector<bool> used_;
  std::vector<bool> reserved_;  // Named by an option, so closed to other roles' usual names.
  Notes assumed_;
};

}  // namespace depround::io::tables
