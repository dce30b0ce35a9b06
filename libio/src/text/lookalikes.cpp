#include "depround/io/lookalikes.hpp"

#include <fmt/core.h>

#include <boost/locale/utf.hpp>
#include <iterator>
#include <unordered_map>

#include "text/strings.hpp"

namespace depround::io {
namespace {

/// In lower case, with full-width letters narrowed and the accents of Latin-1 taken apart.
std::string appearance(std::string_view name) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  constexpr std::u32string_view accented = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
  constexpr std::string_view bases = "aaaaaaceeeeiiiinooooouuuuyy";
  constexpr std::u32string_view accents =
      U"\u0300\u0301\u0302\u0303\u0308\u030A\u0327\u0300\u0301\u0302\u0308\u0300\u0301\u0302"
      U"\u0308\u0303\u0300\u0301\u0302\u0303\u0308\u0300\u0301\u0302\u0308\u0301\u0308";
  static_assert(accented.size() == bases.size() && accented.size() == accents.size());
  if (name.ends_with('.')) name.remove_suffix(1);
  std::string lower = text::lower_case(name);
  std::string shown;
  for (auto at = lower.begin(); at != lower.end();) {
    char32_t letter = Utf8::decode(at, lower.end());
    if (!boost::locale::utf::is_valid_codepoint(letter)) return lower;
    if (letter >= U'！' && letter <= U'～') letter -= U'！' - U'!';
    if (const std::size_t found = letter < 0x80 ? accented.npos : accented.find(letter);
        found != accented.npos) {
      shown += bases[found];
      letter = accents[found];
    }
    Utf8::encode(letter, std::back_inserter(shown));
  }
  return text::lower_case(shown);
}

}  // namespace

std::optional<std::string> lookalike_note(std::span<const std::string_view> names) {
  std::unordered_map<std::string, std::string_view> seen;
  for (const std::string_view name : names) {
    if (name.find_first_not_of("0123456789") == std::string_view::npos) continue;
    const std::string_view earlier = seen.emplace(appearance(name), name).first->second;
    if (earlier == name) continue;
    return fmt::format("{} and {} look alike, but count as different", text::quote(earlier),
                       text::quote(name));
  }
  return {};
}

}  // namespace depround::io
