#include "formats/token_ids.hpp"

#include <bit>
#include <string>
#include <utility>
#include <vector>

namespace depround::io::formats {
namespace {

/// A set of small numbers, one bit each.
class NumberSet {
 public:
  void insert(Index number) {
    if (number / 64 >= words_.size()) words_.resize(number / 64 + 1);
    const std::uint64_t bit = std::uint64_t{1} << (number % 64);
    if ((words_[number / 64] & bit) == 0) words_[number / 64] |= bit;
  }

  /// Lists the members, ascending, and prepares `rank`.
  std::vector<Index> close() {
    std::vector<Index> numbers;
    for (Index word = 0; word < words_.size(); ++word) {
      members_before_.push_back(static_cast<Index>(numbers.size()));
      for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
        numbers.push_back(word * 64 + std::countr_zero(bits));
      }
    }
    return numbers;
  }

  [[nodiscard]] Index rank(Index member) const {
    const std::uint64_t below = (std::uint64_t{1} << (member % 64)) - 1;
    return members_before_[member / 64] + std::popcount(words_[member / 64] & below);
  }

 private:
  std::vector<std::uint64_t> words_;
  std::vector<Index> members_before_;  ///< One a word.
};

/// `for_each_code(f)` calls `f` with a reference to each code.
template <class ForEachCode>
Ids codes_to_indices(const tables::IdTable& words, ForEachCode for_each_code) {
  constexpr Index first_name = TokenIds::first_name_code;
  NumberSet seen;
  for_each_code([&](Index code) {
    if (code < first_name) seen.insert(code);
  });
  const std::vector<Index> numbers = seen.close();
  const auto count = static_cast<Index>(numbers.size());
  const Index first = numbers.empty() ? 1 : numbers.front();
  if (words.size() == 0 && (numbers.empty() || numbers.back() - first + 1 == count)) {
    if (first != 0) for_each_code([first](Index& code) { code -= first; });
    return Ids::numbered(count, first);
  }
  for_each_code([&](Index& code) {
    code = code < first_name ? seen.rank(code) : count + (code - first_name);
  });
  std::vector<std::string> names;
  names.reserve(numbers.size() + words.size());
  for (const Index number : numbers) names.push_back(std::to_string(number));
  for (std::size_t i = 0; i < words.size(); ++i) names.push_back(words[i]);
  return Ids{std::move(names)};
}

}  // namespace

Index TokenIds::large_number_code(std::uint64_t number) {
  return name_code(std::to_string(number));
}

Index TokenIds::read_word(text::Scanner& scanner, std::string_view what) {
  const std::string_view word = scanner.word(what);
  return word == "0" ? 0 : name_code(word);
}

Ids TokenIds::finish(std::span<Index> codes) const {
  return codes_to_indices(names_, [codes](auto visit) {
    for (Index& code : codes) visit(code);
  });
}

Ids TokenIds::finish(std::span<Edge> codes) const {
  return codes_to_indices(names_, [codes](auto visit) {
    for (Edge& edge : codes) {
      visit(edge.u);
      visit(edge.v);
    }
  });
}

}  // namespace depround::io::formats
