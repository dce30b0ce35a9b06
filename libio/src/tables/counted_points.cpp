#include <fmt/core.h>

#include "tables/point_list.hpp"
#include "text/scanner.hpp"

namespace depround::io::tables {
namespace {

std::size_t count_words(text::Scanner& scanner, bool numbers_only) {
  std::size_t count = 0;
  for (; !scanner.at_line_end(); ++count) {
    if (!text::is_cell_number(scanner.word("a word")) && numbers_only) return 0;
  }
  return count;
}

}  // namespace

bool has_counted_points(text::Input& input) {
  text::Scanner scanner{input.peek(4096), input.name()};
  std::uint64_t count = 0;
  if (!scanner.next_content_line() || !scanner.try_integer(count)) return false;
  if (count_words(scanner, false) != 3) return false;
  std::size_t rows = 0;
  for (; rows < 20 && scanner.next_content_line(); ++rows) {
    if (count_words(scanner, true) != 3) return false;
  }
  return rows > 0;
}

PointList read_counted_points(text::Input& input) {
  text::Scanner scanner{input};
  const std::uint64_t count = scanner.next_integer("the number of points");
  PointList list;
  while (scanner.next_content_line()) {
    const double x = scanner.number("an x coordinate");
    list.points.push_back({x, scanner.number("a y coordinate")});
    list.weights.push_back(scanner.number("a weight"));
    if (list.weights.back() < 0) scanner.fail("a weight cannot be negative");
    scanner.expect_line_end();
  }
  if (list.points.size() != count) {
    scanner.fail(fmt::format("the first line promises {} points, but the file holds {}", count,
                             list.points.size()));
  }
  list.ids = Ids::numbered(count);
  list.costs.assign(count, 1.0);
  return list;
}

}  // namespace depround::io::tables
