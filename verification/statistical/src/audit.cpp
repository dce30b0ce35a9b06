#include "statistical/src/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sample_writer.hpp"
#include "statistical/src/promise_tests.hpp"

namespace depround::verification {

Audit::Audit(const Values& p, double tolerance)
    : seen_(p, elements_to_watch(p, 0)), allowed_(AllowedCount::of(p, tolerance)) {}

void Audit::add(std::span<const std::uint64_t> positions, std::uint64_t line) {
  Sample drawn;
  sampling::SampleWriter::start_list(drawn, seen_.p().size())
      .assign(positions.begin(), positions.end());
  seen_.add(drawn);
  if (positions.size() >= allowed_.high) ++ceilings_;
  if (!allowed_.holds(positions.size()) && wrong_counts_++ == 0) {
    first_wrong_count_ = positions.empty()
                             ? fmt::format("line {} is blank, so it chooses 0", line)
                             : fmt::format("line {} chooses {}", line, positions.size());
  }
}

void Audit::judge_counts(Run& run) const {
  run.count("draws", draws());
  if (wrong_counts_ == 0) return;
  throw Violation("(A2)",
                  fmt::format("{}, not {}; {} of {} draws have a wrong count", first_wrong_count_,
                              range_text(allowed_.low, allowed_.high), wrong_counts_, draws()));
}

void Audit::judge_marginals(Run& run, double false_alarm) const {
  Findings findings{test_each_marginal(seen_), test_group_totals(seen_)};
  if (allowed_.low != allowed_.high && wrong_counts_ == 0) {
    // Probabilities that were rounded for the file may sum to 0.1% more or less than they did.
    const double slack = 0.001 * static_cast<double>(allowed_.high);
    Finding& mean_count = findings.emplace_back("mean count", "(A1)");
    for (const bool upper : {true, false}) {
      const double limit = std::clamp(allowed_.fraction + (upper ? slack : -slack), 0.0, 1.0);
      mean_count.compare_count(ceilings_, draws(), limit, upper,
                               [&] { return fmt::format("the count is {}", allowed_.high); });
    }
  }
  const double bias = detectable_bias(seen_, false_alarm / static_cast<double>(findings.size()));
  run.note(bias < 0.5 ? fmt::format("a bias of {:.2g} in one marginal shows 9 times in 10", bias)
                      : "these are too few draws to show any but a gross fault");
  judge(run, findings, false_alarm);
}

Layer Audit::layer(double false_alarm) const {
  const double share = false_alarm / 2;  // (A2) is checked, not tested.
  return {
      "audit",
      {{"marginals", "(A1): no element or group is chosen significantly too often or too seldom",
        [this, share](Run& run) { judge_marginals(run, share); }},
       {"counts", "(A2): every draw chooses " + range_text(allowed_.low, allowed_.high),
        [this](Run& run) { judge_counts(run); }},
       {"correlations",
        "(A3): no tested set is all 1 or all 0 significantly too often, and no tail is too heavy",
        [this, share](Run& run) {
          judge(run, {test_correlations(seen_, 30000000), test_tails(seen_)}, share);
        }}}};
}

}  // namespace depround::verification
