#include <algorithm>
#include <set>

#include "tables/point_list.hpp"
#include "tables/roles.hpp"
#include "tables/tables.hpp"
#include "text/row_splitter.hpp"
#include "text/strings.hpp"

namespace depround::io::tables {
namespace {

std::optional<Format> format_by_options(const ReadOptions& options) {
  if (options.source_column || options.target_column) return Format::edges;
  if (options.distance_column) return Format::distances;
  if (options.sites || options.x_column || options.y_column || options.latitude_column ||
      options.longitude_column) {
    return Format::points;
  }
  if (options.site_column || options.client_column) {
    return options.radius ? Format::distances : Format::pairs;
  }
  return {};
}

std::optional<Format> format_by_header(const text::CsvLayout& layout, bool has_radius) {
  std::set<std::string> keys;
  for (const std::string& name : layout.names)
    keys.insert({text::column_key(name), text::unitless_key(name)});
  const auto has = [&](const Role& role) {
    const std::vector<std::string> usual = usual_keys(role);
    return std::any_of(usual.begin(), usual.end(),
                       [&](const auto& key) { return keys.contains(key); });
  };
  const bool ends = has(role::source) && has(role::target);
  if (has(role::distance) && has(role::site) && has(role::client) && (has_radius || !ends)) {
    return Format::distances;
  }
  if (has(role::set) && (has(role::element) || has(role::element_list))) return Format::pairs;
  if (ends) return has_radius ? Format::distances : Format::edges;
  if ((has(role::x) && has(role::y)) || (has(role::latitude) && has(role::longitude))) {
    return Format::points;
  }
  if (has_radius && has(role::distance)) return Format::distances;
  return {};
}

}  // namespace

std::optional<Format> recognise_table(text::Input& input, const ReadOptions& options) {
  if (const auto format = format_by_options(options)) return format;
  // With blanks and no radius, the same numbers could be transactions.
  const bool tabbed = input.peek(1).substr(0, 64).find('\t') != std::string_view::npos;
  if ((options.radius || tabbed) && has_counted_points(input)) return Format::points;

  const text::CsvLayout layout = text::detect_layout(
      input, hints_for({role::set, role::element, role::element_list, role::site, role::client,
                        role::distance, role::x, role::y, role::latitude, role::longitude,
                        role::source, role::target},
                       options));
  if (layout.names.size() < 2) return {};
  const bool blanks = layout.separator == text::blank_separator || layout.separator == '\t';
  if (!(blanks && layout.header_is_comment)) {
    if (const auto format = format_by_header(layout, options.radius.has_value())) return format;
  }
  if (options.radius) return Format::points;
  if (blanks) return {};
  if (layout.has_header && layout.names.size() > 3) {
    text::fail_at(input.name(), 0,
                  "cannot tell what this table holds; name its columns with --source and --target "
                  "(edges), --site and --client (pairs or distances), or --x and --y (points)");
  }
  return Format::edges;
}

}  // namespace depround::io::tables
