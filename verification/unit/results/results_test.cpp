#include "depround/io/results.hpp"

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <limits>
#include <string>

#include "depround/io.hpp"
#include "depround/io/check.hpp"
#include "depround/io/generate.hpp"

namespace depround::io {
namespace {

constexpr Index far = 1'000'000;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

std::string stored_path(const std::string& name) {
  return DEPROUND_FIXTURES "/stored/v1/" + name + ".json";
}

/// Each field of the stored result, which stands on lines of its own, is written again.
template <class AnyInstance>
void expect_opens_whole(const std::string& problem) {
  const auto instance = std::get<AnyInstance>(read_instance(stored_path(problem)).instance);
  const ResultFile file = ResultFile::open(stored_path(problem + ".result"));
  const std::string again = result_json(instance, file.result_for(instance), file.read_options());
  std::ifstream stored{stored_path(problem + ".result")};
  for (std::string line; std::getline(stored, line);) {
    if (line.ends_with(',')) line.pop_back();
    if (line == R"(  "version": 1)") continue;
    BOOST_TEST(again.find(line) != std::string::npos, problem << " loses " << line);
  }
}

template <class AnyInstance, class Result, class Damage>
void expect_fault(const Planted<AnyInstance, Result>& planted, Damage damage,
                  const std::string& cause) {
  BOOST_TEST(check_result(planted.instance, planted.optimum).passed());
  Result damaged = planted.optimum;
  damage(damaged);
  const Verdict verdict = check_result(planted.instance, damaged);
  BOOST_REQUIRE(!verdict.passed());
  BOOST_TEST(verdict.faults.front().find(cause) != std::string::npos, verdict.faults.front());
}

}  // namespace

BOOST_AUTO_TEST_CASE(stored_results_open_whole) {
  expect_opens_whole<CoverageInstance>("cover");
  expect_opens_whole<GraphInstance>("vertex-cover");
  expect_opens_whole<NetworkInstance>("route");
  expect_opens_whole<SteinerInstance>("steiner");
}

BOOST_AUTO_TEST_CASE(seeds_and_read_options_come_back_exactly) {
  auto planted = planted_coverage({}, 10, std::numeric_limits<std::uint64_t>::max());
  const ReadOptions options{.format = "points", .radius = 0.1, .transpose = true, .x_column = "\""};
  const ResultFile file{result_json(planted.instance, planted.optimum, options), "text"};
  BOOST_TEST((file.result_for(planted.instance) == planted.optimum));
  BOOST_TEST((file.read_options() == options));
}

BOOST_AUTO_TEST_CASE(json_takes_only_text) {
  auto planted = hard_steiner(1, 1);
  planted.optimum.outcome.method = "caf\xe9";
  BOOST_CHECK_THROW(result_json(planted.instance, planted.optimum), FileError);
  BOOST_CHECK_THROW((ResultFile{std::string_view{"{}\0{}", 5}, "text"}), FileError);
}

// No JSON can hold these results, but a caller can make them.
BOOST_AUTO_TEST_CASE(positions_out_of_range_and_nan_are_faults) {
  const auto cover = planted_coverage({}, 10, 1);
  expect_fault(
      cover, [](auto& result) { result.selected[0] = far; }, "no set at position");
  expect_fault(
      cover, [](auto& result) { result.constraints.keep = {far}; }, "no set at position");
  expect_fault(
      cover, [](auto& result) { result.constraints.family_budgets = {1}; }, "0 families");
  expect_fault(
      cover, [](auto& result) { result.constraints.budget = not_a_number; }, "over the budget");
  expect_fault(
      cover, [](auto& result) { result.outcome.objective = not_a_number; }, "the objective");
  expect_fault(
      cover, [](auto& result) { result.outcome.bound = not_a_number; }, "bound");
  const auto graph = planted_vertex_cover({}, 10, 1);
  expect_fault(
      graph, [](auto& result) { result.selected[0] = far; }, "no vertex at position");
  const auto network = planted_routing(20, {.count = 5}, 1);
  expect_fault(
      network, [](auto& result) { result.routes[0] = {{far}}; }, "no link at position");
  expect_fault(
      network, [](auto& result) { result.routes.pop_back(); }, "4 routes for 5 demands");
  const auto tree = hard_steiner(2, 2);
  expect_fault(
      tree, [](auto& result) { result.edges[0] = far; }, "no edge at position");
  expect_fault(
      tree, [](auto& result) { result.root = far; }, "no vertex at position");
}

}  // namespace depround::io
