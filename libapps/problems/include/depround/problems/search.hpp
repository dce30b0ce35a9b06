#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace depround {

enum class Method {
  best,    ///< Everything that helps: rounding, greedy and local search.
  paper,   ///< The paper's algorithm, unmixed.
  greedy,  ///< The usual quick heuristic.
};

struct Progress {
  double seconds = 0;
  double objective = 0;
  double bound = 0;
};

/// What every solver takes.
struct SearchOptions {
  Method method = Method::best;
  std::uint64_t seed = 0;
  /// Seconds to search for, unless the gap closes first. Without it effort is counted in steps, and
  /// the answer depends only on the instance, the seed and the other options.
  std::optional<double> time_limit{};
  unsigned threads = 1;  ///< For independent starts.
  /// Once this is true the solver returns its best answer so far.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called now and then, by one thread at a time.
  std::function<void(const Progress&)> on_progress{};
};

enum class StopReason { gap_closed, effort_spent, time_limit, interrupted };

/// What every solver returns beside its solution.
struct Outcome {
  std::uint64_t seed = 0;
  double objective = 0;
  double bound = 0;         ///< Proved for this instance: no solution is better.
  std::string method{};     ///< Which method found the answer.
  std::string guarantee{};  ///< The paper's guarantee for this instance, in words.
  StopReason stop_reason = StopReason::effort_spent;
  std::vector<std::string> notes{};  ///< What the user should know about this run.

  /// The distance between objective and bound, as a share of the larger.
  [[nodiscard]] double gap() const {
    return objective == bound ? 0 : std::abs(objective - bound) / std::max(objective, bound);
  }

  bool operator==(const Outcome&) const = default;
};

}  // namespace depround
