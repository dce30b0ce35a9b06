#include "tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace depround::io::tables {

Table::Table(text::Input& input, const std::vector<Role>& roles, const ReadOptions& options)
    : CsvReader(input, hints_for(roles, options)),
      options_(options),
      used_(width()),
      reserved_(width()) {
  for (const Role& role : roles) {
    const std::string* name = given_name(role);
    if (const auto found = name != nullptr ? find_column(*name) : std::nullopt) {
      reserved_[*found] = true;
    }
  }
}

const std::string* Table::given_name(const Role& role) const {
  return role.option != nullptr && options_.*role.option ? &*(options_.*role.option) : nullptr;
}

bool Table::has(const Role& role) const {
  const std::vector<std::string> keys = usual_keys(role);
  return std::any_of(keys.begin(), keys.end(),
                     [this](const std::string& key) { return find_column(key).has_value(); });
}

OptionalColumn Table::find(const Role& role) {
  if (const std::string* name = given_name(role)) {
    const std::size_t found = column(*name);
    used_[found] = true;
    return found;
  }
  for (const std::string& key : usual_keys(role)) {
    const OptionalColumn found = find_column(key);
    if (!found || used_[*found] || reserved_[*found]) continue;
    used_[*found] = true;
    return found;
  }
  return {};
}

std::size_t Table::require(const Role& role) {
  const OptionalColumn found = find(role);
  if (!found) fail_missing(role);
  return *found;
}

void Table::fail_missing(const Role& role) const {
  const std::string advice = role.flag.empty() ? fmt::format("call it '{}'", role.noun)
                                               : fmt::format("name it with {}", role.flag);
  text::fail_at(file(), 0,
                fmt::format("cannot tell which is the {} column; {} ({})", role.noun, advice,
                            describe_columns()));
}

std::vector<OptionalColumn> Table::find_in_order(const std::vector<Role>& roles,
                                                 std::size_t required) {
  std::vector<OptionalColumn> columns(roles.size());
  for (std::size_t i = 0; i < roles.size(); ++i) columns[i] = find(roles[i]);
  const auto first = columns.begin();
  const bool unnamed =
      std::count(first, first + required, std::nullopt) == std::ptrdiff_t(required);
  const std::size_t free = std::count(used_.begin(), used_.end(), false);
  // Under a header, an optional column counts only by its name.
  const std::size_t open =
      layout().has_header ? required : std::count(first, columns.end(), std::nullopt);
  if (unnamed && free >= required && free <= open) {
    std::string assumed =
        layout().has_header ? "took the first row as a header, " : "no header; took ";
    for (std::size_t i = 0, next = 0, taken = 0; taken < free; ++i) {
      if (columns[i]) continue;
      while (used_[next]) ++next;
      used_[next] = true;
      columns[i] = next;
      assumed +=
          fmt::format("{}{} as the {}", taken++ == 0 ? "" : ", ", describe(next), roles[i].noun);
    }
    assumed_.push_back(file() + ": " + assumed);
  }
  for (std::size_t i = 0; i < required; ++i) {
    if (!columns[i]) fail_missing(roles[i]);
  }
  return columns;
}

std::string_view Table::id(std::size_t column) {
  const std::string_view name = text(column);
  if (name.empty()) fail(column, "the cell is empty, but an id is needed");
  return name;
}

Index Table::index_in(const Ids& ids, std::size_t column, std::string_view noun) {
  const std::string_view name = id(column);
  auto index = ids.find(name);
  // Data frames turn a column of whole numbers into 1.0, 2.0, ...
  if (!index && name.ends_with(".0")) index = ids.find(name.substr(0, name.size() - 2));
  if (index) return *index;
  const std::string example = ids.size() == 0 ? "" : ", whose first is " + text::quote(ids[0]);
  fail(column, fmt::format("{} is not a {} of the graph{}", text::quote(name), noun, example));
}

void Table::finish(Notes& notes) const {
  if (row() == 0) text::fail_at(file(), 0, "the table has no data rows");
  const Notes skipped = CsvReader::notes();
  notes.insert(notes.end(), skipped.begin(), skipped.end());
  notes.insert(notes.end(), assumed_.begin(), assumed_.end());
  std::string unused;
  for (std::size_t i = 0; i < width(); ++i) {
    if (used_[i]) continue;
    const std::string& name = layout().names[i];
    unused.append(unused.empty() ? "" : ", ");
    unused.append(name.empty() ? std::to_string(i + 1) : text::quote(name));
  }
  if (!unused.empty()) notes.push_back(fmt::format("{}: columns not used: {}", file(), unused));
}

void Table::finish_own_file(Notes& notes) const {
  for (std::string& note : input().notes()) notes.push_back(std::move(note));
  finish(notes);
}

}  // namespace depround::io::tables
