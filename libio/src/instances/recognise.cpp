#include "instances/recognise.hpp"

#include <optional>

#include "tables/tables.hpp"

namespace depround::io::instances {
namespace {

/// Formats that the very first word gives away.
std::optional<Format> format_by_opening(std::string_view text) {
  text = text::trim(text);
  const auto opens = [&](std::string_view word) { return text::starts_ignoring_case(text, word); };
  if (opens("{") || opens("[")) return Format::json;
  if (opens("%%MatrixMarket") || opens("%MatrixMarket")) return Format::mtx;
  if (opens("?SNDlib")) return Format::sndlib;
  if (!opens("<")) return {};
  const std::string lowered = text::lower_case(text);
  const auto has = [&](const char* part) { return lowered.find(part) != std::string::npos; };
  return has("<graphml") || has(":graphml") ? Format::graphml : Format::sndlib_xml;
}

/// Whether the line starts with `word` and then `mark`, with or without blanks between.
bool opens_with(std::string_view line, std::string_view word, char mark) {
  return text::starts_ignoring_case(line, word) &&
         text::trim(line.substr(word.size())).starts_with(mark);
}

/// `scanner` stands after the `p` of a problem line, if it is one.
std::optional<Format> format_by_problem_line(text::Scanner& scanner) {
  const bool usual = scanner.accept("edge") || scanner.accept("col");
  if (!usual) {
    if (scanner.at_line_end() || text::is_digit(scanner.word("a kind")[0])) return {};
    if (!text::is_digit(scanner.peek())) return {};
    scanner.word("a count");
    if (scanner.at_line_end() && scanner.next_content_line()) return {};  // An edge from vertex p.
  }
  if (!scanner.next_content_line("cC#%")) return usual ? Format::dimacs : Format::pace;
  return text::is_digit(scanner.peek()) ? Format::pace : Format::dimacs;
}

/// Formats that the first line after the comments gives away.
std::optional<Format> format_by_keyword(text::Scanner scanner) {
  while (scanner.next_content_line("#%")) {
    // DIMACS comments, and GML's Creator, comment and Version.
    if (scanner.peek() == 'c' || scanner.peek() == 'C' || scanner.accept("Version")) continue;
    if (scanner.accept("p")) return format_by_problem_line(scanner);
    if (scanner.accept("33D32945")) return Format::stp;
    if (scanner.accept("SECTION")) {
      if (scanner.accept("Graph")) return Format::pace2018;
      if (text::starts_ignoring_case(scanner.peek_word(), "Comment")) return Format::stp;
      return {};
    }
    const std::string_view line = scanner.rest_of_line();
    if (opens_with(line, "m", '=')) return Format::bmcp;
    if (opens_with(line, "NODES", '(') || opens_with(line, "META", '(')) return Format::sndlib;
    if (opens_with(line, "graph", '[') || text::equals_ignoring_case(line, "graph")) {
      return Format::gml;
    }
    break;
  }
  return {};
}

/// SNAP's comment, or an edge with a NetworkX dictionary, whose commas would suggest a table.
bool opens_like_edge_list(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  return line.starts_with("# Nodes: ") || line.find(" {'") < line.find_first_of(",;\t\"");
}

}  // namespace

Format recognise(const formats::Source& source, Hope hope) {
  const std::string_view sample = source.input.peek(sample_bytes);
  if (source.input.exhausted() && text::trim(sample).empty()) {
    text::fail_at(source.input.name(), 0, "the file is empty");
  }
  if (const auto format = format_by_opening(sample)) return *format;
  if (const auto format = format_by_keyword({sample, source.input.name()})) return *format;
  if (opens_like_edge_list(text::trim(sample))) return Format::snap;
  if (const auto format = tables::recognise_table(source.input, source.options)) {
    return hope == Hope::coverage && format == Format::edges ? Format::pairs : *format;
  }
  return recognise_bare(source, hope);
}

}  // namespace depround::io::instances
