#include "formats/gml_text.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/locale/utf.hpp>
#include <charconv>
#include <iterator>
#include <optional>
#include <utility>

#include "formats/target.hpp"

namespace depround::io::formats {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;

/// The character that `&name;` stands for.
std::optional<char32_t> referenced_character(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, char32_t>, 5> entities{
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}};
  for (const auto& [entity, character] : entities) {
    if (name == entity) return character;
  }
  if (!name.starts_with('#')) return {};
  const bool hexadecimal = name.starts_with("#x");
  const char* const last = name.data() + name.size();
  std::uint32_t code = 0;
  const auto parsed =
      std::from_chars(name.data() + (hexadecimal ? 2 : 1), last, code, hexadecimal ? 16 : 10);
  if (parsed.ptr != last || code == 0 || !boost::locale::utf::is_valid_codepoint(code)) return {};
  return code;
}

}  // namespace

std::string gml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const auto* at = text.begin(); at != text.end();) {
    const std::uint32_t code = Utf8::decode(at, text.end());
    if (code >= ' ' && code <= '~' && code != '"' && code != '&') {
      quoted += static_cast<char>(code);
    } else {
      quoted += fmt::format("&#{};", code);
    }
  }
  return quoted + '"';
}

std::string from_gml_string(std::string_view inside) {
  constexpr std::size_t longest_reference = 10;
  std::string text;
  for (std::size_t at = 0; at < inside.size(); ++at) {
    const std::string_view ahead =
        inside[at] == '&' ? inside.substr(at + 1, longest_reference) : "";
    const std::size_t length = ahead.find(';');
    const auto character =
        length == ahead.npos ? std::nullopt : referenced_character(ahead.substr(0, length));
    if (character) {
      Utf8::encode(*character, std::back_inserter(text));
      at += length + 1;
    } else {
      text += inside[at];
    }
  }
  return text;
}

std::string gml_number(double number) {
  std::string text = spelled(number);
  const std::size_t exponent = text.find('e');
  if (exponent != text.npos && text.find('.') == text.npos) text.insert(exponent, ".0");
  return text;
}

}  // namespace depround::io::formats
