// FIMI: each line is a transaction, which lists its items.

#include <algorithm>
#include <utility>

#include "formats/formats.hpp"
#include "formats/list_builder.hpp"
#include "formats/token_ids.hpp"
#include "formats/transpose.hpp"

namespace depround::io::formats {
namespace {

bool is_item_number(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), text::is_digit);
}

}  // namespace

CoverageData read_fimi(const Source& source) {
  text::Scanner scanner{source.input};
  TokenIds tokens;
  ListBuilder lines;
  while (scanner.next_content_line("#%")) {
    while (!scanner.at_line_end()) lines.add(tokens.read(scanner, "an item"));
    lines.end_list();
  }
  note_open_last_line(source);
  Ids items = tokens.finish(lines.items());

  CoverageData coverage;
  coverage.sets = Ids::numbered(lines.size());
  coverage.members = std::move(lines).finish(items.size(), source.notes);
  coverage.elements = std::move(items);
  if (!source.options.transpose) {
    std::swap(coverage.sets, coverage.elements);
    coverage.members = transposed_in_blocks(coverage.members, coverage.sets.size());
  }
  coverage.weights.assign(coverage.elements.size(), 1);
  coverage.costs.assign(coverage.sets.size(), 1);
  return coverage;
}

void write_fimi(const CoverageData& coverage, Target& target) {
  const Ids items = ids_or_positions(coverage.sets, is_item_number, "set ids", target);
  target.holds_only(Part::names, coverage);
  const IndexLists holders = coverage.members.transposed(coverage.elements.size());
  bool uncovered_element = false;
  for (std::size_t element = 0; element < holders.size(); ++element) {
    for (const Index set : holders[element]) target.word(items[set]);
    if (!holders[element].empty()) target.end_line();
    uncovered_element = uncovered_element || holders[element].empty();
  }
  bool empty_set = false;
  for (std::size_t set = 0; set < items.size(); ++set) {
    empty_set = empty_set || coverage.members[set].empty();
  }
  target.drop_if(uncovered_element, "elements in no set");
  target.drop_if(empty_set, "empty sets");
}

}  // namespace depround::io::formats
