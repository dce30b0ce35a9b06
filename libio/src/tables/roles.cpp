#include "tables/roles.hpp"

#include "depround/problems/errors.hpp"
#include "text/numbers.hpp"
#include "text/split_list.hpp"

namespace depround::io::tables {
namespace {

DecimalMark decimal_mark_option(const ReadOptions& options) {
  if (!options.decimal_mark) return DecimalMark::detect;
  const std::string name = text::lower_case(*options.decimal_mark);
  if (name == "point" || name == ".") return DecimalMark::point;
  if (name == "comma" || name == ",") return DecimalMark::comma;
  throw InvalidOption("--decimal takes point or comma, not " + text::quote(name));
}

}  // namespace

std::vector<std::string> usual_keys(const Role& role) {
  std::vector<std::string> keys;
  for (const std::string_view usual : text::split_list(role.usual_names, " ")) {
    const std::string name{usual};
    keys.push_back(name);
    if (role.is_id) keys.insert(keys.end(), {name + "id", name + "name"});
  }
  return keys;
}

text::CsvHints hints_for(const std::vector<Role>& roles, const ReadOptions& options) {
  text::CsvHints hints{.names_needed = 2, .decimal_mark = decimal_mark_option(options)};
  for (const Role& role : roles) {
    const std::vector<std::string> keys = usual_keys(role);
    hints.names.insert(hints.names.end(), keys.begin(), keys.end());
    if (role.option == nullptr) continue;
    const auto& given = options.*role.option;
    if (given && !text::parse_integer(*given)) hints.names.push_back(*given);
  }
  return hints;
}

}  // namespace depround::io::tables
