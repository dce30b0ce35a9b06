// Budgeted maximum coverage: a header, set costs, element weights and a dense 0/1 matrix.

#include <fmt/core.h>

#include <numeric>
#include <string>
#include <utility>

#include "formats/formats.hpp"
#include "formats/list_builder.hpp"

namespace depround::io::formats {
namespace {

/// Reads `m=3 n=4 knapsack size=10`.
CoverageData read_bmcp_header(text::Scanner& scanner) {
  scanner.next_content_line("#%");
  std::string words{scanner.rest_of_line()};
  std::replace(words.begin(), words.end(), '=', ' ');
  // Leading line ends keep the line number for errors.
  words = std::string(scanner.line() == 0 ? 0 : scanner.line() - 1, '\n') + words + '\n';
  text::Scanner header{words, scanner.name()};
  header.next_content_line();
  const auto expect = [&](std::string_view key) {
    if (!header.accept(key)) header.fail_expected("a header like 'm=3 n=4 knapsack size=10'");
  };
  CoverageData coverage;
  expect("m");
  coverage.sets = Ids::numbered(read_count(header, "sets"));
  expect("n");
  coverage.elements = Ids::numbered(read_count(header, "elements"));
  expect("knapsack");
  expect("size");
  coverage.budget = read_amount(header, "the knapsack size");
  header.expect_line_end();
  return coverage;
}

/// Headings are spelled in several ways, so any line that starts with a letter is one.
void skip_heading(text::Scanner& scanner, std::string_view what) {
  scanner.next_token();
  const int first = scanner.peek() | ('a' - 'A');
  if (first < 'a' || first > 'z') scanner.fail_expected(fmt::format("the heading of {}", what));
  scanner.rest_of_line();
}

}  // namespace

CoverageData read_bmcp(const Source& source) {
  text::Scanner scanner{source.input};
  CoverageData coverage = read_bmcp_header(scanner);
  const auto element_count = static_cast<Index>(coverage.elements.size());
  skip_heading(scanner, "the set costs");
  coverage.costs = read_amounts(scanner, static_cast<Index>(coverage.sets.size()), "a set's cost");
  skip_heading(scanner, "the element weights");
  coverage.weights = read_amounts(scanner, element_count, "an element's weight");
  skip_heading(scanner, "the matrix");
  ListBuilder members;
  while (members.size() < coverage.sets.size()) {
    for (Index element = 0; element < element_count; ++element) {
      const std::uint64_t entry = scanner.next_integer("a matrix entry, 0 or 1");
      if (entry > 1) scanner.fail(fmt::format("expected a matrix entry, 0 or 1, found {}", entry));
      if (entry == 1) members.add(element);
    }
    members.end_list();
  }
  require_end(scanner);
  coverage.members = std::move(members).finish(element_count, source.notes);
  return coverage;
}

void write_bmcp(const CoverageData& coverage, Target& target) {
  const std::size_t set_count = coverage.sets.size();
  const std::size_t element_count = coverage.elements.size();
  if (set_count * element_count > max_count) {
    throw InvalidOption(fmt::format("a dense matrix of {} by {} is too large; choose rail or json",
                                    set_count, element_count));
  }
  target.holds_only(Part::weights | Part::costs | Part::budget, coverage);
  target.drop_if(!coverage.budget, "the absence of a budget (the total cost stands in)");
  const double total_cost = std::accumulate(coverage.costs.begin(), coverage.costs.end(), 0.0);
  target.line(fmt::format("m={} n={} knapsack size={}\n", set_count, element_count,
                          spelled(coverage.budget.value_or(total_cost))));
  target.line("The weight of", set_count, "items");
  for (const double cost : coverage.costs) target.word(cost);
  target.end_line();
  target.line("\nThe profit of", element_count, "elements");
  for (const double weight : coverage.weights) target.word(weight);
  target.end_line();
  target.line("\nRelation matix");  // Spelled as in the published files.
  for (std::size_t set = 0; set < set_count; ++set) {
    std::vector<bool> holds(element_count);
    for (const Index element : coverage.members[set]) holds[element] = true;
    for (const bool held : holds) target.word(held ? "1" : "0");
    target.end_line();
  }
}

}  // namespace depround::io::formats
