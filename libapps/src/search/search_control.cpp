#include "search/search_control.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <limits>
#include <random>
#include <utility>
#include <vector>

#include "depround/problems/errors.hpp"

namespace depround::search {

constexpr unsigned max_threads = 1024;

SearchControl::SearchControl(SearchOptions options) : options_(std::move(options)) {
  if (timed() && !(*options_.time_limit >= 0 && std::isfinite(*options_.time_limit))) {
    throw InvalidOption("the time limit must be a finite number of seconds, 0 or more");
  }
  if (options_.threads == 0 || options_.threads > max_threads) {
    throw InvalidOption("the number of threads must be from 1 to " + std::to_string(max_threads));
  }
}

double SearchControl::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

bool SearchControl::interrupted() const {
  return options_.interrupt != nullptr && options_.interrupt->load(std::memory_order_relaxed);
}

double SearchControl::remaining() const {
  if (interrupted()) return 0;
  if (!timed()) return std::numeric_limits<double>::infinity();
  return std::max(0.0, *options_.time_limit - elapsed());
}

bool SearchControl::expired(double share) const {
  return interrupted() || (timed() && elapsed() >= share * *options_.time_limit);
}

StopReason SearchControl::stop_reason(bool gap_closed) const {
  if (gap_closed) return StopReason::gap_closed;
  if (interrupted()) return StopReason::interrupted;
  return expired() ? StopReason::time_limit : StopReason::effort_spent;
}

void SearchControl::report(double objective, double bound) const {
  if (!options_.on_progress) return;
  const std::scoped_lock lock(reporting_);
  options_.on_progress({elapsed(), objective, bound});
}

std::uint64_t SearchControl::seed_for(std::uint64_t stream) const {
  std::seed_seq mixer{options_.seed, options_.seed >> 32U, stream, stream >> 32U};
  std::array<std::uint32_t, 2> halves{};
  mixer.generate(halves.begin(), halves.end());
  return std::uint64_t{halves[0]} << 32U | halves[1];
}

void SearchControl::run_starts(std::size_t count,
                               const std::function<void(std::size_t)>& start) const {
  std::vector<std::exception_ptr> failures(count);
#pragma omp parallel for schedule(dynamic) num_threads(options_.threads)
  for (std::size_t i = 0; i < count; ++i) {
    try {
      start(i);
    } catch (...) {
      failures[i] = std::current_exception();
    }
  }
  for (const auto& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace depround::search
