#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>

namespace depround::io::text {

/// Bytes that can be read once, front to back. Failures throw FileError.
class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Fills `buffer`, or part of it only at the end, and returns the number of bytes.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

/// "-" is standard input. `name` stands for the source in messages.
std::unique_ptr<ByteSource> file_bytes(const std::string& path, const std::string& name);
std::unique_ptr<ByteSource> memory_bytes(std::string bytes);

/// Reads the first bytes of `source` without using them up.
std::string look_ahead(std::unique_ptr<ByteSource>& source, std::size_t count);

/// Unpacks `source` if it starts like gzip or bzip2. Refuses other archives, by name.
std::unique_ptr<ByteSource> decompressed(std::unique_ptr<ByteSource> source,
                                         const std::string& name);

}  // namespace depround::io::text
