// Pairing trees as text, such as ((1,2),3).

#include <algorithm>
#include <charconv>
#include <utility>

#include "depround/sampler/errors.hpp"
#include "depround/sampler/pairing_tree.hpp"

namespace depround {
namespace {

class TreeParser {
 public:
  explicit TreeParser(std::string_view text)
      : text_(text), seen_(std::count(text.begin(), text.end(), ',') + 1) {}

  PairingTree parse() {
    constexpr std::size_t pending = ~std::size_t{0};
    std::vector<std::size_t> open;  // For each open bracket, its first node once that is read.
    std::vector<PairingTree::Join> joins;
    do {
      while (accept('(')) open.push_back(pending);
      std::size_t node = leaf();
      for (; !open.empty() && open.back() != pending; open.pop_back()) {
        if (!accept(')')) fail("expected ')'");
        joins.push_back({open.back(), node});
        node = seen_.size() + joins.size() - 1;
      }
      if (!open.empty()) {
        if (!accept(',')) fail("expected ','");
        open.back() = node;
      }
    } while (!open.empty());
    skip_blanks();
    if (at_ != text_.size()) fail("expected the end");
    return {seen_.size(), std::move(joins)};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InvalidTree("character " + std::to_string(at_ + 1) + " of the tree: " + cause);
  }

  void skip_blanks() { at_ = std::min(text_.size(), text_.find_first_not_of(" \t\r\n", at_)); }

  bool accept(char mark) {
    skip_blanks();
    if (at_ == text_.size() || text_[at_] != mark) return false;
    ++at_;
    return true;
  }

  std::size_t leaf() {
    std::size_t number = 0;
    const auto parsed = std::from_chars(text_.data() + at_, text_.data() + text_.size(), number);
    if (number == 0 || number > seen_.size()) {
      fail("expected '(' or a leaf from 1 to " + std::to_string(seen_.size()));
    }
    if (seen_[number - 1]) fail("leaf " + std::to_string(number) + " is repeated");
    seen_[number - 1] = true;
    at_ = parsed.ptr - text_.data();
    return number - 1;
  }

  std::string_view text_;
  std::vector<bool> seen_;  // By leaf.
  std::size_t at_ = 0;
};

}  // namespace

PairingTree PairingTree::parse(std::string_view text) { return TreeParser(text).parse(); }

std::string PairingTree::to_string() const {
  if (leaf_count_ == 0) return "";
  constexpr std::size_t comma = ~std::size_t{0};
  constexpr std::size_t bracket = comma - 1;
  std::string text;
  for (std::vector<std::size_t> to_write{root()}; !to_write.empty();) {
    const std::size_t item = to_write.back();
    to_write.pop_back();
    if (item == comma || item == bracket) {
      text += item == comma ? ',' : ')';
    } else if (item < leaf_count_) {
      text += std::to_string(item + 1);
    } else {
      text += '(';
      const Join& join = joins_[item - leaf_count_];
      to_write.insert(to_write.end(), {bracket, join.second, comma, join.first});
    }
  }
  return text;
}

}  // namespace depround
