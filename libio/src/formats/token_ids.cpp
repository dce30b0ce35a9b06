#include "formats/token_ids.hpp"

#include <string>
#include <utility>

namespace depround::io::formats {

Index TokenIds::read_word(text::Scanner& scanner, std::string_view what) {
  const std::string_view word = scanner.word(what);
  return word == "0" ? mark(0) : name_code(word);
}

Ids TokenIds::finish() {
  std::vector<Index> numbers;
  for (Index word = 0; word < seen_.size(); ++word) {
    numbers_before_.push_back(static_cast<Index>(numbers.size()));
    for (std::uint64_t bits = seen_[word]; bits != 0; bits &= bits - 1) {
      numbers.push_back(word * 64 + std::countr_zero(bits));
    }
  }
  number_count_ = static_cast<Index>(numbers.size());
  first_number_ = numbers.empty() ? 1 : numbers.front();
  gapless_ = numbers.empty() || numbers.back() - first_number_ + 1 == number_count_;
  if (gapless_ && names_.size() == 0) return Ids::numbered(number_count_, first_number_);

  std::vector<std::string> names;
  names.reserve(numbers.size() + names_.size());
  for (const Index number : numbers) names.push_back(std::to_string(number));
  for (std::size_t i = 0; i < names_.size(); ++i) names.push_back(names_[i]);
  return Ids{std::move(names)};
}

}  // namespace depround::io::formats
