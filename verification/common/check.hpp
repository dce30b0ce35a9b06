#pragma once

// A layer of the verification is a list of checks. depround-verify and the test suites run the
// same lists.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace depround::verification {

/// What a check throws: the property that is broken and, in what(), an input that shows it.
/// Witnesses count elements from 1.
class Violation : public std::runtime_error {
 public:
  Violation(std::string property, const std::string& witness)
      : std::runtime_error(witness), property_(std::move(property)) {}

  [[nodiscard]] const std::string& property() const { return property_; }

 private:
  std::string property_;
};

/// Runs `body`; a violation that it throws gets `describe()`, the input, added to its witness.
template <class Describe, class Body>
void with_context(const Describe& describe, const Body& body) {
  try {
    body();
  } catch (const Violation& violation) {
    throw Violation(violation.property(), violation.what() + ("; " + describe()));
  }
}

/// The counts that (A2) allows, as "3" or "3 or 4".
std::string range_text(std::uint64_t low, std::uint64_t high);

/// Named totals, in the order of their first use.
using Counts = std::vector<std::pair<std::string, std::uint64_t>>;
void add_count(Counts& counts, const std::string& name, std::uint64_t amount);

struct Result {
  std::string name;
  std::string claim;
  Counts counts{};
  std::vector<std::pair<std::string, double>> p_values{};
  std::vector<std::string> notes{};
  std::optional<Violation> violation{};
  double seconds = 0;
};

struct RunOptions {
  unsigned threads = 0;  ///< 0 for one a core.
  /// These two are never called by two threads at once.
  std::function<void(const std::string& check, double fraction_done)> on_progress{};
  std::function<void(const Result&)> on_result{};
};

/// A running check's means of sharing out work and of saying what it covered. Thread-safe.
class Run {
 public:
  Run(Result& result, const RunOptions& options) : result_(result), options_(options) {}

  void count(const std::string& what, std::uint64_t amount = 1);
  void note(std::string text);
  void p_value(std::string test, double value);

  /// Calls work(0), ..., work(size - 1) on all threads. If any throw, it stops early and rethrows
  /// for the lowest index, so that the witness does not depend on timing.
  void for_each(std::size_t size, const std::function<void(std::size_t)>& work);

 private:
  Result& result_;
  const RunOptions& options_;
  std::mutex mutex_;
};

struct Check {
  std::string name;
  std::string claim;  ///< What holds, and for which inputs, if the check passes.
  std::function<void(Run&)> body;
};

struct Layer {
  std::string name;
  std::vector<Check> checks;
  /// The checks are serial inside, so they run side by side.
  bool side_by_side = false;
};

/// Any exception from a check is its failure.
Result run_check(const Check& check, const RunOptions& options = {});
std::vector<Result> run_layer(const Layer& layer, const RunOptions& options = {});

}  // namespace depround::verification
