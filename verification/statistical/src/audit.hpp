#pragma once

#include <cstdint>
#include <string>

#include "common/check.hpp"
#include "statistical/src/observations.hpp"

namespace depround::verification {

/// Judges draws that any program made. It does not ask for this library's joint law.
class Audit {
 public:
  /// `p` holds probabilities. A sum within `tolerance` of an integer counts as that.
  Audit(const Values& p, double tolerance);

  [[nodiscard]] const AllowedCount& allowed() const { return allowed_; }
  [[nodiscard]] std::size_t draws() const { return seen_.draws().size(); }

  /// `positions` count from 0, ascend and are within the vector. `line` names the draw.
  void add(std::span<const std::uint64_t> positions, std::uint64_t line);

  /// One check each for (A1), (A2) and (A3), which refer to this audit. There must be a draw.
  [[nodiscard]] Layer layer(double false_alarm) const;

 private:
  void judge_marginals(Run& run, double false_alarm) const;
  void judge_counts(Run& run) const;

  Observations seen_;
  AllowedCount allowed_;
  std::uint64_t ceilings_ = 0;
  std::uint64_t wrong_counts_ = 0;
  std::string first_wrong_count_;
};

}  // namespace depround::verification
