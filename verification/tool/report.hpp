#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/check.hpp"

namespace depround::verification {

struct Report {
  std::string layer;
  std::optional<std::uint64_t> seed{};
  std::optional<double> false_alarm{};
  std::vector<Result> results{};
  double seconds = 0;

  [[nodiscard]] std::size_t failures() const;
};

/// For a person: some lines for each result, and then the summary.
std::string result_text(const Result& result);
std::string summary_text(const Report& report);

std::string to_json(const Report& report);
std::string to_junit(const Report& report);

}  // namespace depround::verification
