#include "commands/constraint_flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace depround::cli {
namespace {

// In the order of io::Problem.
constexpr std::array flags_by_problem{"--budget, --family-budget, --keep and --exclude", "-k",
                                      "--paths, --capacity, --disjoint and --allow-fewer",
                                      "--root"};
constexpr std::array problem_titles{"coverage", "vertex cover", "routing", "group Steiner"};

Index position_named(const Ids& ids, const std::string& id, std::string_view flag) {
  const auto found = ids.find(id);
  if (!found) throw InvalidOption(fmt::format("{}: the instance has no '{}'", flag, id));
  return *found;
}

void replace_sets(std::vector<Index>& sets, const std::vector<std::string>& names, const Ids& ids,
                  std::string_view flag) {
  if (!names.empty()) sets.clear();
  for (const std::string& name : names) sets.push_back(position_named(ids, name, flag));
}

}  // namespace

void ConstraintFlags::describe(Arguments& arguments) {
  arguments.option("--budget", "B", budget_, "Coverage: the most that the sets may cost");
  arguments.option("--family-budget", "[ID=]N", family_budgets_,
                   "Coverage: the most sets from this family, or from each");
  arguments.option("--keep", "ID", keep_, "Coverage: a set that must be chosen");
  arguments.option("--exclude", "ID", exclude_, "Coverage: a set that must not be");
  arguments.option("-k", "K", k_, "Vertex cover: the number of edges to cover");
  arguments.option("--paths", "L", paths_, "Routing: paths for each demand without its own count");
  arguments.option("--capacity", "C", capacity_, "Routing: every link's capacity");
  arguments.choice("--disjoint", disjoint_, {"link", "node"},
                   "Routing: what a demand's paths may not share");
  arguments.flag("--allow-fewer", allow_fewer_, "Routing: as many paths as exist will do");
  arguments.option("--root", "ID", root_, "Steiner: a vertex that the tree must hold");
}

std::optional<io::Problem> ConstraintFlags::problem() const {
  const std::array given{budget_ || !family_budgets_.empty() || !keep_.empty() || !exclude_.empty(),
                         k_.has_value(), paths_ || capacity_ || !disjoint_.empty() || allow_fewer_,
                         root_.has_value()};
  std::optional<io::Problem> found;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (!given[i]) continue;
    if (found) {
      throw InvalidOption(fmt::format("options of {} and of {} cannot go together",
                                      problem_titles[static_cast<int>(*found)], problem_titles[i]));
    }
    found = static_cast<io::Problem>(i);
  }
  return found;
}

void ConstraintFlags::require_problem(io::Problem wanted) const {
  const int given = static_cast<int>(problem().value_or(wanted));
  if (given == static_cast<int>(wanted)) return;
  throw InvalidOption(fmt::format("this is a {} instance, but only {} takes {}",
                                  problem_titles[static_cast<int>(wanted)], problem_titles[given],
                                  flags_by_problem[given]));
}

void ConstraintFlags::overlay(const CoverageData& data, io::Constraints& constraints) const {
  require_problem(io::Problem::cover);
  CoverageConstraints& coverage = constraints.coverage;
  if (budget_) coverage.budget = budget_;
  replace_sets(coverage.keep, keep_, data.sets, "--keep");
  replace_sets(coverage.exclude, exclude_, data.sets, "--exclude");
  if (family_budgets_.empty()) return;
  if (coverage.family_budgets.empty()) coverage.family_budgets = data.family_budgets;
  coverage.family_budgets = parse_family_budgets(family_budgets_, data, coverage.family_budgets);
}

void ConstraintFlags::overlay(const GraphData& /*data*/, io::Constraints& constraints) const {
  require_problem(io::Problem::vertex_cover);
  if (k_) constraints.k = k_;
}

void ConstraintFlags::overlay(const NetworkData& /*data*/, io::Constraints& constraints) const {
  require_problem(io::Problem::route);
  RoutingConstraints& routing = constraints.routing;
  if (paths_ > std::numeric_limits<Index>::max()) throw InvalidOption("--paths is too large");
  if (paths_) routing.paths = static_cast<Index>(*paths_);
  if (capacity_) routing.capacity = capacity_;
  if (!disjoint_.empty()) routing.disjoint = disjoint_ == "link" ? Disjoint::link : Disjoint::node;
  routing.allow_fewer = routing.allow_fewer || allow_fewer_;
}

void ConstraintFlags::overlay(const SteinerData& data, io::Constraints& constraints) const {
  require_problem(io::Problem::steiner);
  if (root_) constraints.root = position_named(data.vertices, *root_, "--root");
}

io::Constraints ConstraintFlags::resolve(const io::Instance& instance,
                                         io::Constraints constraints) const {
  std::visit([&](const auto& valid) { overlay(*valid, constraints); }, instance);
  return constraints;
}

std::vector<std::size_t> parse_family_budgets(const std::vector<std::string>& values,
                                              const CoverageData& data,
                                              const std::vector<std::size_t>& defaults) {
  if (data.families.size() == 0) {
    throw InvalidOption("--family-budget: the instance has no families; --family names a column");
  }
  std::vector<std::optional<std::size_t>> named(data.families.size());
  std::optional<std::size_t> common;
  for (const std::string& value : values) {
    const std::size_t equals = value.rfind('=');
    const char* const end = value.data() + value.size();
    std::size_t limit = 0;
    const auto parsed = std::from_chars(value.data() + (equals + 1), end, limit);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
      throw InvalidOption(fmt::format("--family-budget: '{}' is not N or ID=N", value));
    }
    if (equals == std::string::npos) {
      common = limit;
    } else {
      named[position_named(data.families, value.substr(0, equals), "--family-budget")] = limit;
    }
  }
  std::vector<std::size_t> budgets;
  for (std::size_t family = 0; family < named.size(); ++family) {
    const auto limit = named[family] ? named[family] : common;
    if (!limit && defaults.empty()) {
      throw InvalidOption(
          fmt::format("--family-budget: family '{}' has no budget", data.families[family]));
    }
    budgets.push_back(limit ? *limit : defaults[family]);
  }
  return budgets;
}

}  // namespace depround::cli
