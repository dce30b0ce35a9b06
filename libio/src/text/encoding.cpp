#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "text/strings.hpp"

namespace depround::io::text {
namespace {

namespace utf = boost::locale::utf;

struct WideEncoding {
  std::size_t width;
  bool big_endian;

  [[nodiscard]] char32_t unit(const char* bytes) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = value << 8U | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    return value;
  }

  /// Whether `head` starts with this encoding's mark or, read so, is largely ASCII.
  [[nodiscard]] bool fits(std::string_view head) const {
    const std::size_t units = head.size() / width;
    if (units > 0 && unit(head.data()) == U'\uFEFF') return true;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i) {
      const char32_t value = unit(head.data() + i * width);
      if (value < U'\t' || value > 0x10FFFF) return false;
      ascii += value < 0x80 ? 1 : 0;
    }
    return ascii * 4 > units;
  }
};

class NarrowedBytes final : public ByteSource {
 public:
  NarrowedBytes(std::unique_ptr<ByteSource> source, WideEncoding encoding, std::string name)
      : source_(std::move(source)), encoding_(encoding), name_(std::move(name)) {}

  std::size_t read(std::span<char> buffer) override {
    while (!ended_ && ready_.size() < buffer.size()) convert_block();
    const std::size_t count = ready_.copy(buffer.data(), buffer.size());
    ready_.erase(0, count);
    return count;
  }

 private:
  void convert_block() {
    std::array<char, 16384> bytes{};
    const std::size_t count = source_->read(bytes);
    ended_ = count < bytes.size();
    for (std::size_t at = 0; at + encoding_.width <= count; at += encoding_.width) {
      units_.push_back(encoding_.unit(&bytes[at]));
    }
    auto next = units_.begin();
    while (next != units_.end()) {
      auto after = next;
      const auto letter = encoding_.width == 2
                              ? utf::utf_traits<char16_t>::decode(after, units_.end())
                              : utf::utf_traits<char32_t>::decode(after, units_.end());
      if (letter == utf::incomplete) break;
      if (letter == utf::illegal) fail("holds an invalid character");
      utf::utf_traits<char>::encode(letter, std::back_inserter(ready_));
      line_ += letter == U'\n' ? 1 : 0;
      next = after;
    }
    units_.erase(units_.begin(), next);
    if (ended_ && (!units_.empty() || count % encoding_.width != 0)) {
      fail("ends inside a character, so it is truncated");
    }
  }

  [[noreturn]] void fail(const char* cause) const {
    const std::string encoding = encoding_.width == 2 ? "UTF-16" : "UTF-32";
    fail_at(name_, line_, "the " + encoding + " text " + cause);
  }

  std::unique_ptr<ByteSource> source_;
  WideEncoding encoding_;
  std::string name_;
  std::vector<char32_t> units_;
  std::string ready_;
  std::size_t line_ = 1;
  bool ended_ = false;
};

bool is_ascii_run(const char* bytes) {
  std::array<std::uint64_t, 4> words{};
  std::memcpy(words.data(), bytes, sizeof words);
  return ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0;
}

void append_windows_1252(std::string_view bytes, std::string& out) {
  // Bytes 0x80 to 0x9F; all others are their own code points.
  constexpr std::u32string_view upper =
      U"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  static_assert(upper.size() == 32);
  for (const char c : bytes) {
    const char32_t byte = static_cast<unsigned char>(c);
    const char32_t letter = byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80] : byte;
    utf::utf_traits<char>::encode(letter, std::back_inserter(out));
  }
}

/// Takes a UTF-8 character off `text`, or else one byte.
std::string_view take_character(std::string_view& text) {
  const char* after = text.data();
  const auto letter = utf::utf_traits<char>::decode(after, text.data() + text.size());
  const std::string_view taken =
      text.substr(0, utf::is_valid_codepoint(letter) ? after - text.data() : 1);
  text.remove_prefix(taken.size());
  return taken;
}

/// A line with more UTF-8 letters than stray bytes keeps those letters.
void append_repaired(std::string_view line, std::string& out) {
  std::ptrdiff_t lead = 0;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view letter = take_character(rest);
    if (static_cast<unsigned char>(letter[0]) >= 0x80) lead += letter.size() > 1 ? 1 : -1;
  }
  if (lead <= 0) return append_windows_1252(line, out);
  while (!line.empty()) {
    const std::string_view letter = take_character(line);
    if (letter.size() > 1) {
      out += letter;
    } else {
      append_windows_1252(letter, out);
    }
  }
}

}  // namespace

std::unique_ptr<ByteSource> narrowed(std::unique_ptr<ByteSource> source, const std::string& name) {
  const std::string head = look_ahead(source, 512);
  constexpr std::array<WideEncoding, 4> encodings{{{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const WideEncoding encoding : encodings) {
    if (!encoding.fits(head)) continue;
    source = std::make_unique<NarrowedBytes>(std::move(source), encoding, name);
    break;
  }
  // A tool that does not know the mark keeps it and may add its own.
  for (int marks = 0; marks < 3 && look_ahead(source, 3) == "\uFEFF"; ++marks) {
    std::array<char, 3> mark{};
    source->read(mark);
  }
  return source;
}

bool is_utf8(std::string_view text) {
  constexpr std::ptrdiff_t run = 32;
  const char* at = text.data();
  const char* const end = at + text.size();
  while (at < end) {
    while (end - at >= run && is_ascii_run(at)) at += run;
    for (const char* const stop = at + std::min(run, end - at); at < stop;) {
      if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, end))) return false;
    }
  }
  return true;
}

std::string repair_windows_1252(std::string_view lines) {
  std::string repaired;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, std::min(lines.find('\n'), lines.size() - 1) + 1);
    if (is_utf8(line)) {
      repaired += line;
    } else {
      append_repaired(line, repaired);
    }
    lines.remove_prefix(line.size());
  }
  return repaired;
}

}  // namespace depround::io::text
