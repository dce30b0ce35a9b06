#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>

#include "depround/problems/search.hpp"

namespace depround::search {

/// One solver run's clock, interrupt and progress reports. Safe to share between threads.
class SearchControl {
 public:
  /// Starts the clock. Throws InvalidOption for a bad time limit or thread count.
  explicit SearchControl(SearchOptions options);

  [[nodiscard]] const SearchOptions& options() const { return options_; }
  [[nodiscard]] bool timed() const { return options_.time_limit.has_value(); }
  [[nodiscard]] double elapsed() const;
  /// Seconds left; infinite without a time limit, and 0 after an interrupt.
  [[nodiscard]] double remaining() const;
  /// True after an interrupt, or once `share` of the time limit has passed.
  [[nodiscard]] bool expired(double share = 1) const;
  [[nodiscard]] StopReason stop_reason(bool gap_closed) const;

  void report(double objective, double bound) const;

  /// A seed for independent stream number `stream` of this run.
  [[nodiscard]] std::uint64_t seed_for(std::uint64_t stream) const;

  /// Calls start(0), ..., start(count - 1) on the run's threads, and rethrows the first exception.
  void run_starts(std::size_t count, const std::function<void(std::size_t)>& start) const;

 private:
  [[nodiscard]] bool interrupted() const;

  SearchOptions options_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  mutable std::mutex reporting_;
};

}  // namespace depround::search
