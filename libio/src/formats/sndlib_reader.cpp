// SNDlib's native format: sections of entries, grouped by parentheses.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "formats/formats.hpp"
#include "formats/sndlib_builder.hpp"

namespace depround::io::formats {
namespace {

/// Words and parentheses, which need no blanks between them, without the comments.
class SndlibTokens {
 public:
  explicit SndlibTokens(text::Input& input) : scanner_(input) {}

  /// Empty at the end of the file.
  std::string_view peek() {
    while (word_.empty() && scanner_.next_token()) {
      const bool banner = text::starts_ignoring_case(scanner_.peek_word(), "?SNDlib");
      if (!banner && scanner_.peek() != '#') {
        word_ = scanner_.word("a word");
      } else {
        read_comment(text::lower_case(scanner_.rest_of_line()), banner);
      }
    }
    return word_.substr(0, std::max<std::size_t>(word_.find_first_of("()"), 1));
  }

  bool accept(std::string_view token) {
    if (!text::equals_ignoring_case(peek(), token)) return false;
    word_.remove_prefix(token.size());
    return true;
  }
  void expect(std::string_view token) {
    if (!accept(token)) fail_expected(text::quote(token));
  }

  std::string name(std::string_view what) {
    std::string token{peek()};
    if (token.empty() || token == "(" || token == ")") fail_expected(what);
    word_.remove_prefix(token.size());
    return token;
  }
  double number(std::string_view what) {
    const std::string_view token = peek();
    auto value = text::parse_number(token);
    if (!value && text::implied_mark(token) == DecimalMark::comma) {
      value = text::parse_cell_number(token, DecimalMark::comma);
    }
    if (!value) fail_expected(what);
    word_.remove_prefix(token.size());
    return *value;
  }
  double amount(std::string_view what) {
    const double value = number(what);
    if (value < 0) fail(fmt::format("{} must not be negative, found {}", what, value));
    return value;
  }

  void skip_line() {
    word_ = {};
    scanner_.rest_of_line();
  }

  /// Whether a comment has announced the section of admissible paths.
  [[nodiscard]] bool paths_announced() const { return paths_announced_; }

  [[noreturn]] void fail(std::string_view cause) const { scanner_.fail(cause); }
  [[noreturn]] void fail_expected(std::string_view what) {
    if (peek().empty()) scanner_.fail_expected(what);
    fail(fmt::format("expected {}, found {}", what, text::quote(peek())));
  }

 private:
  void read_comment(const std::string& comment, bool banner) {
    const auto has = [&](const char* part) { return comment.find(part) != std::string::npos; };
    if (banner && (has("solution") || has("model"))) fail("this SNDlib file is not a network");
    paths_announced_ = paths_announced_ || has("admissible paths section");
  }

  text::Scanner scanner_;
  std::string_view word_;  ///< What is left of the scanner's last word.
  bool paths_announced_ = false;
};

void read_node_entry(SndlibTokens& tokens, SndlibBuilder& builder) {
  const std::string id = tokens.name("a node id or ')'");
  std::optional<Point> place;
  if (tokens.accept("(") && !tokens.accept(")")) {
    place = {tokens.number("a longitude"), tokens.number("a latitude")};
    tokens.expect(")");
  }
  builder.add_node(id, place);
}

/// The start of a link or a demand: `id ( source target )`.
struct EntryHead {
  std::string id;
  std::string source;
  std::string target;
};

EntryHead read_entry_head(SndlibTokens& tokens, std::string_view what) {
  EntryHead head;
  head.id = tokens.name(what);
  tokens.expect("(");
  head.source = tokens.name("a source node");
  head.target = tokens.name("a target node");
  tokens.expect(")");
  return head;
}

void read_link_entry(SndlibTokens& tokens, SndlibBuilder& builder) {
  const EntryHead head = read_entry_head(tokens, "a link id or ')'");
  const double installed = tokens.amount("the installed capacity");
  for (const char* cost : {"the capacity's cost", "the routing cost", "the setup cost"}) {
    tokens.number(cost);
  }
  tokens.expect("(");
  std::optional<double> largest_module;
  while (!tokens.accept(")")) {
    largest_module = std::max(largest_module.value_or(0), tokens.amount("a module's capacity"));
    tokens.number("a module's cost");
  }
  builder.add_link(head.id, head.source, head.target, installed, largest_module);
}

void read_demand_entry(SndlibTokens& tokens, SndlibBuilder& builder) {
  const EntryHead head = read_entry_head(tokens, "a demand id or ')'");
  tokens.number("the routing unit");
  const double amount = tokens.amount("the demand's value");
  std::optional<Index> hop_limit;
  if (!tokens.accept("UNLIMITED")) {
    hop_limit = as_hop_limit(tokens.number("a hop limit or UNLIMITED"));
  }
  builder.add_demand(head.id, head.source, head.target, amount, hop_limit);
}

void read_paths_entry(SndlibTokens& tokens, SndlibBuilder& builder) {
  const Index demand = builder.demand(tokens.name("a demand id or ')'"));
  tokens.expect("(");
  while (!tokens.accept(")")) {
    tokens.name("a path id or ')'");
    tokens.expect("(");
    std::vector<Index> path;
    while (!tokens.accept(")")) path.push_back(builder.link(tokens.name("a link id or ')'")));
    builder.add_path(demand, std::move(path));
  }
}

/// Its text is free, and may hold parentheses.
void skip_meta_entry(SndlibTokens& tokens, SndlibBuilder& /*builder*/) {
  tokens.name("an attribute or ')'");
  tokens.skip_line();
}

/// Returns the section's keyword.
std::string_view read_sndlib_section(SndlibTokens& tokens, SndlibBuilder& builder) {
  using ReadEntry = void (*)(SndlibTokens&, SndlibBuilder&);
  static constexpr std::array<std::pair<std::string_view, ReadEntry>, 5> sections{
      {{"META", skip_meta_entry},
       {"NODES", read_node_entry},
       {"LINKS", read_link_entry},
       {"DEMANDS", read_demand_entry},
       {"ADMISSIBLE_PATHS", read_paths_entry}}};
  for (const auto& [keyword, read_entry] : sections) {
    if (!tokens.accept(keyword)) continue;
    tokens.expect("(");
    while (!tokens.accept(")")) read_entry(tokens, builder);
    return keyword;
  }
  tokens.fail_expected("META, NODES, LINKS, DEMANDS or ADMISSIBLE_PATHS");
}

}  // namespace

NetworkData read_sndlib(const Source& source) {
  SndlibTokens tokens{source.input};
  SndlibBuilder builder;
  std::set<std::string_view> sections;
  try {
    while (!tokens.peek().empty()) sections.insert(read_sndlib_section(tokens, builder));
  } catch (const InvalidInstance& error) {
    tokens.fail(error.what());
  }
  const auto require = [&](std::string_view keyword) {
    if (!sections.contains(keyword)) tokens.fail_expected(fmt::format("the {} section", keyword));
  };
  require("NODES");
  require("LINKS");
  if (!source.options.demands) require("DEMANDS");
  if (tokens.paths_announced()) require("ADMISSIBLE_PATHS");
  if (!sections.contains("ADMISSIBLE_PATHS")) {
    source.notes.emplace_back("the file has no ADMISSIBLE_PATHS section, so any path may be used");
  }
  return std::move(builder).finish(true, source.notes);
}

}  // namespace depround::io::formats
