#include "common/check.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <thread>

namespace depround::verification {

std::string range_text(std::uint64_t low, std::uint64_t high) {
  return std::to_string(low) + (low == high ? "" : " or " + std::to_string(high));
}

void add_count(Counts& counts, const std::string& name, std::uint64_t amount) {
  for (auto& [known, total] : counts) {
    if (known != name) continue;
    total += amount;
    return;
  }
  counts.emplace_back(name, amount);
}

void Run::count(const std::string& what, std::uint64_t amount) {
  const std::lock_guard lock(mutex_);
  add_count(result_.counts, what, amount);
}

void Run::note(std::string text) {
  const std::lock_guard lock(mutex_);
  result_.notes.push_back(std::move(text));
}

void Run::p_value(std::string test, double value) {
  const std::lock_guard lock(mutex_);
  result_.p_values.emplace_back(std::move(test), value);
}

void Run::for_each(std::size_t size, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::size_t done = 0;
  std::size_t first_failed = size;
  std::exception_ptr failure;
  const auto take_work = [&] {
    for (std::size_t i = next++; i < size; i = next++) {
      try {
        work(i);
        if (!options_.on_progress) continue;
        const std::lock_guard lock(mutex_);
        options_.on_progress(result_.name, static_cast<double>(++done) / size);
      } catch (...) {
        next = size;
        const std::lock_guard lock(mutex_);
        if (i < first_failed) failure = std::current_exception();
        first_failed = std::min(first_failed, i);
      }
    }
  };
  const std::size_t threads =
      options_.threads == 0 ? std::thread::hardware_concurrency() : options_.threads;
  {
    std::vector<std::jthread> others;
    while (others.size() + 1 < std::min(threads, size)) others.emplace_back(take_work);
    take_work();
  }
  if (failure) std::rethrow_exception(failure);
}

Result run_check(const Check& check, const RunOptions& options) {
  Result result{check.name, check.claim};
  const auto start = std::chrono::steady_clock::now();
  try {
    Run run(result, options);
    check.body(run);
  } catch (const Violation& violation) {
    result.violation = violation;
  } catch (const std::exception& error) {
    result.violation = Violation("no exception", error.what());
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

std::vector<Result> run_layer(const Layer& layer, const RunOptions& options) {
  std::vector<Result> results(layer.checks.size());
  if (!layer.side_by_side) {
    for (std::size_t k = 0; k < results.size(); ++k) {
      results[k] = run_check(layer.checks[k], options);
      if (options.on_result) options.on_result(results[k]);
    }
    return results;
  }
  Result whole{layer.name, ""};
  Run(whole, options).for_each(results.size(), [&](std::size_t k) {
    results[k] = run_check(layer.checks[k], {.threads = 1});
  });
  if (options.on_result) std::for_each(results.begin(), results.end(), options.on_result);
  return results;
}

}  // namespace depround::verification
