#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/check.hpp"
#include "statistical/src/p_values.hpp"

namespace depround::verification {

/// One test, which may make many comparisons and answers for the worst of them.
class Finding {
 public:
  Finding(std::string test, std::string property)
      : test_(std::move(test)), property_(std::move(property)) {}

  /// A statistic whose p-value is uniform under the right law. `subject()` says what it is of.
  template <class Subject>
  void compare(const Statistic& statistic, const Subject& subject) {
    if (statistic.degrees == 0) return;
    uniform_p_values_.push_back(statistic.p_value);
    if (is_worst(-statistic.p_value)) keep(statistic, subject());
  }

  /// A p-value that may be too large, but not too small.
  template <class Subject>
  void compare_bound(double p_value, const Subject& subject) {
    if (is_worst(-p_value)) keep(p_value, subject());
  }

  /// An exact binomial test of whether an event is more likely than `probability` or, unless
  /// `upper`, less likely. A finding holds only such comparisons, or none.
  template <class Subject>
  void compare_count(std::uint64_t hits, std::uint64_t draws, double probability, bool upper,
                     const Subject& subject) {
    if (!is_worst(surprise(hits, draws, probability, upper))) return;
    keep(hits, draws, probability, upper, subject());
  }

  [[nodiscard]] const std::string& test() const { return test_; }
  [[nodiscard]] const std::string& property() const { return property_; }
  [[nodiscard]] const std::string& witness() const { return witness_; }
  [[nodiscard]] std::uint64_t comparisons() const { return comparisons_; }
  [[nodiscard]] const Values& uniform_p_values() const { return uniform_p_values_; }
  /// The worst p-value times the number of comparisons, which is valid however they depend.
  [[nodiscard]] double p_value() const;

 private:
  /// The exponent of Chernoff's bound, which ranks counts without their exact tails.
  static double surprise(std::uint64_t hits, std::uint64_t draws, double probability, bool upper);
  bool is_worst(double badness);
  void keep(double p_value, std::string witness);
  void keep(const Statistic& statistic, const std::string& subject);
  void keep(std::uint64_t hits, std::uint64_t draws, double probability, bool upper,
            const std::string& subject);

  std::string test_;
  std::string property_;
  std::string witness_;
  std::uint64_t comparisons_ = 0;
  double worst_badness_ = 0;
  double worst_p_value_ = 1;
  Values uniform_p_values_;
};

using Findings = std::vector<Finding>;

/// Records the findings, and throws a Violation for the first that is significant. Right draws
/// cause that with probability at most `false_alarm`, which the findings share equally.
void judge(Run& run, const Findings& findings, double false_alarm);

}  // namespace depround::verification
