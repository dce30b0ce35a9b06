#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"

namespace depround::cli {

/// The numeric options of `generate`. It remembers which were asked for, so that one that does not
/// apply to the kind of instance is refused instead of ignored.
class GenerateOptions {
 public:
  void describe(Arguments& arguments);

  std::optional<std::uint64_t> count(std::string_view name);
  std::optional<double> number(std::string_view name);

  /// Throws InvalidOption if an option was given that nothing asked for.
  void require_all_used(std::string_view kind) const;

 private:
  struct Entry {
    std::string_view names;
    std::string_view help;
    bool whole = true;
    std::optional<std::uint64_t> count{};
    std::optional<double> number{};
    bool used = false;
  };

  Entry& use(std::string_view name);

  std::vector<Entry> entries_;
};

}  // namespace depround::cli
