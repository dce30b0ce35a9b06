#include "depround/io/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <cerrno>
#include <filesystem>
#include <iostream>
#include <optional>
#include <system_error>
#include <utility>

#include "text/strings.hpp"

namespace depround::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  text::fail_at(path, 0, "cannot write: " + std::generic_category().message(error));
}

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

/// The regular file, existing or not, that `path` leads to. Empty if it leads to something that
/// cannot be replaced: a device, a pipe, or an open descriptor such as /dev/fd/3.
std::optional<fs::path> replaceable_file(const std::string& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail_to_write(path, EISDIR);
  if (fs::exists(status) && !fs::is_regular_file(status)) return {};
  fs::path file = fs::absolute(path, error);
  for (int links = 0; links < 40; ++links) {
    const fs::path folder = fs::canonical(file.parent_path(), error);
    if (error) fail_to_write(path, error.value());
    if (folder.native().starts_with("/proc/")) return {};
    if (!fs::is_symlink(file, error)) return folder / file.filename();
    file = folder / fs::read_symlink(file, error);
  }
  fail_to_write(path, ELOOP);
}

/// An open file that takes the place of the one at `path` on `commit`, and otherwise vanishes.
class PendingFile {
 public:
  explicit PendingFile(const std::string& path) : path_(path), target_(replaceable_file(path)) {
    if (target_) {
      create_draft();
    } else {
      descriptor_ = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    }
    if (descriptor_ < 0) fail_to_write(path_, errno);
  }
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!draft_.empty()) ::unlink(draft_.c_str());
  }

  /// Streams swallow exceptions, so a failure is kept for `commit`.
  void append(std::string_view bytes) {
    while (error_ == 0 && !bytes.empty()) {
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      if (count >= 0) bytes.remove_prefix(count);
      if (count < 0 && errno != EINTR) error_ = errno;
    }
  }

  void commit() {
    if (error_ != 0) fail_to_write(path_, error_);
    if (::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_, errno);
    if (target_ && ::rename(draft_.c_str(), target_->c_str()) != 0) fail_to_write(path_, errno);
    draft_.clear();
  }

 private:
  void create_draft() {
    for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
      draft_ = target_->parent_path() / fmt::format(".depround-{}-{}.tmp", ::getpid(), attempt);
      descriptor_ = ::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    struct stat old {};
    if (descriptor_ >= 0 && ::stat(target_->c_str(), &old) == 0) {
      ::fchmod(descriptor_, old.st_mode & 0777U);
    }
  }

  std::string path_;
  std::optional<fs::path> target_;
  fs::path draft_;
  int descriptor_ = -1;
  int error_ = 0;
};

struct PendingFileSink {
  using char_type = char;
  using category = boost::iostreams::sink_tag;

  std::streamsize write(const char* bytes, std::streamsize count) const {
    file->append({bytes, static_cast<std::size_t>(count)});
    return count;
  }

  PendingFile* file;
};

}  // namespace

void require_writable(const std::string& path) {
  if (is_standard_output(path)) return;
  if (path.empty()) throw FileError("the name of the output file is empty");
  const auto file = replaceable_file(path);
  if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail_to_write(path, errno);
  if (file && ::access(file->parent_path().c_str(), W_OK) != 0) fail_to_write(path, errno);
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  if (is_standard_output(path)) {
    write(std::cout);
    if (!std::cout.flush()) throw FileError("cannot write to standard output");
    return;
  }
  require_writable(path);
  PendingFile file{path};
  boost::iostreams::filtering_ostream out;
  out.imbue(std::locale::classic());
  if (path.ends_with(".gz")) out.push(boost::iostreams::gzip_compressor{});
  if (path.ends_with(".bz2")) out.push(boost::iostreams::bzip2_compressor{});
  out.push(PendingFileSink{&file}, 1 << 16);
  write(out);
  if (!out) fail_to_write(path, EIO);
  out.pop();
  file.commit();
}

void write_file(const std::string& path, std::string_view content) {
  write_file(path, [content](std::ostream& out) { out << content; });
}

}  // namespace depround::io
