#include <fmt/core.h>

#include <array>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <cstdint>
#include <string_view>
#include <utility>

#include "text/byte_source.hpp"
#include "text/strings.hpp"

namespace depround::io::text {
namespace {

// Real instances shrink 3 to 50 times, and a run of one byte 1,000 times or more.
constexpr std::uint64_t free_expansion_bytes = std::uint64_t{16} << 20U;
constexpr std::uint64_t max_expansion_ratio = 200;

/// A ByteSource as a Boost.Iostreams device.
struct CountingDevice {
  using char_type = char;
  using category = boost::iostreams::source_tag;

  std::streamsize read(char* buffer, std::streamsize size) {
    const std::size_t got = source->read({buffer, static_cast<std::size_t>(size)});
    count += got;
    return got == 0 ? -1 : static_cast<std::streamsize>(got);
  }

  std::unique_ptr<ByteSource> source;
  std::uint64_t count = 0;
};

template <class Filter>
class UnpackedBytes final : public ByteSource {
 public:
  UnpackedBytes(std::unique_ptr<ByteSource> source, std::string name, const char* method)
      : packed_{std::move(source)}, name_(std::move(name)), method_(method) {}

  std::size_t read(std::span<char> buffer) override {
    std::size_t filled = 0;
    while (!ended_ && filled < buffer.size()) filled += unpack(buffer.subspan(filled));
    unpacked_ += filled;
    if (unpacked_ > free_expansion_bytes + max_expansion_ratio * packed_.count) {
      fail_at(name_, 0,
              fmt::format("the {} data expand more than {} times, like a compression bomb; if the "
                          "file is genuine, decompress it first",
                          method_, max_expansion_ratio));
    }
    return filled;
  }

 private:
  std::size_t unpack(std::span<char> buffer) {
    try {
      const auto got = filter_.read(packed_, buffer.data(), std::ssize(buffer));
      ended_ = got <= 0;
      return ended_ ? 0 : static_cast<std::size_t>(got);
    } catch (const std::ios_base::failure&) {
      fail_at(name_, 0, fmt::format("the {} data are truncated or damaged", method_));
    }
  }

  CountingDevice packed_;
  Filter filter_;
  std::string name_;
  const char* method_;
  std::uint64_t unpacked_ = 0;
  bool ended_ = false;
};

bool starts_like_bzip2(std::string_view head) {
  if (!head.starts_with("BZh") || head.size() < 4 || !is_digit(head[3])) return false;
  const std::string_view block = head.substr(4, 6);
  return std::string_view{"1AY&SY"}.starts_with(block) || block.starts_with("\x17\x72");
}

void refuse_other_containers(std::string_view head, const std::string& name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> containers{{
      {"PK\x03\x04", "a zip archive or a spreadsheet workbook; unpack it, or save it as CSV"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook; save it as CSV"},
      {"\xFD\x37zXZ", "xz-compressed; decompress it first (gzip and bzip2 are read directly)"},
      {"\x28\xB5\x2F\xFD",
       "zstd-compressed; decompress it first (gzip and bzip2 are read directly)"},
  }};
  for (const auto& [magic, advice] : containers) {
    if (head.starts_with(magic)) fail_at(name, 0, fmt::format("this is {}", advice));
  }
}

}  // namespace

std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source,
                                         const std::string& name) {
  namespace streams = boost::iostreams;
  const std::string head = look_ahead(source, 10);
  if (head.starts_with("\x1F\x8B")) {
    return std::make_unique<UnpackedBytes<streams::gzip_decompressor>>(std::move(source), name,
                                                                       "gzip");
  }
  if (starts_like_bzip2(head)) {
    return std::make_unique<UnpackedBytes<streams::bzip2_decompressor>>(std::move(source), name,
                                                                        "bzip2");
  }
  refuse_other_containers(head, name);
  return source;
}

}  // namespace depround::io::text
