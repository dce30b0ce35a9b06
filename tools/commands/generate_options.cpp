#include "commands/generate_options.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "depround/problems/errors.hpp"

namespace depround::cli {

void GenerateOptions::describe(Arguments& arguments) {
  entries_ = {
      {"--elements", "cover: elements (default 1000)"},
      {"--sets", "cover: sets (default a fifth of the elements)"},
      {"--frequency", "cover: the number of random sets that hold each element (default 4)"},
      {"--max-weight", "cover: weights are from 1 to N (default 1)"},
      {"--max-cost", "cover, steiner: costs are from 1 to N (default 1, and 10 for steiner)"},
      {"--budget", "cover: the budget (default a fifth of the total cost)", false},
      {"--planted-size", "cover, vertex-cover: the sets or vertices in the planted optimum"},
      {"--vertices,--nodes", "vertex-cover, route, steiner: vertices (default 200)"},
      {"--edges,--links", "vertex-cover, route, steiner: edges (default 3 a vertex)"},
      {"--demands", "route: demands (default 100)"},
      {"--paths", "route: every demand has at least N link-disjoint paths (default 1)"},
      {"--max-amount", "route: amounts are from 1 to N (default 100)"},
      {"--capacity", "route: every link's capacity (default 1000, or as in --graph)", false},
      {"--groups", "steiner, steiner-hard: groups (default 10)"},
      {"--group-size", "steiner: vertices in each group (default 5)"},
      {"--depth", "steiner-hard: the depth of the binary trees (default 4)"},
  };
  for (Entry& entry : entries_) {
    if (entry.whole) {
      arguments.option(std::string{entry.names}, "N", entry.count, std::string{entry.help});
    } else {
      arguments.option(std::string{entry.names}, "X", entry.number, std::string{entry.help});
    }
  }
}

GenerateOptions::Entry& GenerateOptions::use(std::string_view name) {
  for (Entry& entry : entries_) {
    if (entry.names.substr(0, entry.names.find(',')) != name) continue;
    entry.used = true;
    return entry;
  }
  throw std::logic_error(fmt::format("generate has no option {}", name));
}

std::optional<std::uint64_t> GenerateOptions::count(std::string_view name) {
  return use(name).count;
}

std::optional<double> GenerateOptions::number(std::string_view name) { return use(name).number; }

void GenerateOptions::require_all_used(std::string_view kind) const {
  for (const Entry& entry : entries_) {
    if (entry.used || !(entry.count || entry.number)) continue;
    throw InvalidOption(fmt::format("{} does not apply to {}", entry.names, kind));
  }
}

}  // namespace depround::cli
