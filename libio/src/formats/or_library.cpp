// OR-Library's two set-cover layouts. Both are streams of numbers, in which lines mean nothing.

#include <utility>

#include "formats/formats.hpp"
#include "formats/list_builder.hpp"
#include "formats/transpose.hpp"

namespace depround::io::formats {
namespace {

CoverageData read_or_library_header(text::Scanner& scanner) {
  CoverageData coverage;
  scanner.next_content_line("#%");
  coverage.elements = Ids::numbered(read_count(scanner, "elements"));
  scanner.next_token();
  coverage.sets = Ids::numbered(read_count(scanner, "sets"));
  return coverage;
}

/// OR-Library's own programs expect short lines.
template <class Values, class Show>
void write_wrapped(const Values& values, Show show, Target& target) {
  constexpr std::size_t words_per_line = 12;
  for (std::size_t i = 0; i < values.size(); ++i) {
    target.word(show(values[i]));
    if ((i + 1) % words_per_line == 0 || i + 1 == values.size()) target.end_line();
  }
}

}  // namespace

CoverageData read_scp(const Source& source) {
  text::Scanner scanner{source.input};
  CoverageData coverage = read_or_library_header(scanner);
  const auto set_count = static_cast<Index>(coverage.sets.size());
  coverage.costs = read_amounts(scanner, set_count, "a set's cost");
  ListBuilder holders;
  while (holders.size() < coverage.elements.size()) {
    holders.read_counted(scanner, set_count, "a set");
  }
  require_end(scanner);
  note_open_last_line(source);
  coverage.members =
      transposed_in_blocks(std::move(holders).finish(set_count, source.notes), set_count);
  coverage.weights.assign(coverage.elements.size(), 1);
  return coverage;
}

CoverageData read_rail(const Source& source) {
  text::Scanner scanner{source.input};
  CoverageData coverage = read_or_library_header(scanner);
  const auto element_count = static_cast<Index>(coverage.elements.size());
  ListBuilder members;
  while (members.size() < coverage.sets.size()) {
    scanner.next_token();
    coverage.costs.push_back(read_amount(scanner, "a set's cost"));
    members.read_counted(scanner, element_count, "an element");
  }
  require_end(scanner);
  require_mentioned(scanner, element_count, members.items().size(), "elements");
  note_open_last_line(source);
  coverage.members = std::move(members).finish(element_count, source.notes);
  coverage.weights.assign(element_count, 1);
  return coverage;
}

void write_scp(const CoverageData& coverage, Target& target) {
  target.holds_only(Part::costs, coverage);
  target.line(coverage.elements.size(), coverage.sets.size());
  const auto as_is = [](double cost) { return cost; };
  const auto as_position = [](Index set) { return set + 1; };
  write_wrapped(coverage.costs, as_is, target);
  const IndexLists holders = coverage.members.transposed(coverage.elements.size());
  for (std::size_t element = 0; element < holders.size(); ++element) {
    target.line(holders[element].size());
    write_wrapped(holders[element], as_position, target);
  }
}

void write_rail(const CoverageData& coverage, Target& target) {
  target.holds_only(Part::costs, coverage);
  target.line(coverage.elements.size(), coverage.sets.size());
  for (std::size_t set = 0; set < coverage.sets.size(); ++set) {
    target.words(coverage.costs[set], coverage.members[set].size());
    for (const Index element : coverage.members[set]) target.word(element + 1);
    target.end_line();
  }
}

}  // namespace depround::io::formats
