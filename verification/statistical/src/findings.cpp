#include "statistical/src/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace depround::verification {

double Finding::p_value() const {
  return comparisons_ == 0 ? 1 : std::min(1.0, worst_p_value_ * static_cast<double>(comparisons_));
}

double Finding::surprise(std::uint64_t hits, std::uint64_t draws, double probability, bool upper) {
  const double rate = static_cast<double>(hits) / static_cast<double>(draws);
  if (upper ? rate <= probability : rate >= probability) return 0;
  const auto term = [](double seen, double expected) {
    return seen == 0 ? 0 : seen * std::log(seen / expected);
  };
  return static_cast<double>(draws) * (term(rate, probability) + term(1 - rate, 1 - probability));
}

bool Finding::is_worst(double badness) {
  if (comparisons_++ > 0 && badness <= worst_badness_) return false;
  worst_badness_ = badness;
  return true;
}

void Finding::keep(double p_value, std::string witness) {
  worst_p_value_ = p_value;
  witness_ = std::move(witness);
}

void Finding::keep(const Statistic& statistic, const std::string& subject) {
  keep(statistic.p_value, std::isinf(statistic.value)
                              ? subject + " show a pattern of probability 0"
                              : fmt::format("{} give {:.1f} on {} degrees of freedom", subject,
                                            statistic.value, statistic.degrees));
}

void Finding::keep(std::uint64_t hits, std::uint64_t draws, double probability, bool upper,
                   const std::string& subject) {
  keep(binomial_tail(hits, draws, probability, upper),
       fmt::format("{} in {} of {} draws, a rate of {:.4g}, {} {:.4g}", subject, hits, draws,
                   static_cast<double>(hits) / static_cast<double>(draws),
                   upper ? "above" : "below", probability));
}

void judge(Run& run, const Findings& findings, double false_alarm) {
  for (const Finding& finding : findings) {
    if (finding.comparisons() == 0) continue;
    run.count("comparisons", finding.comparisons());
    run.p_value(finding.test(), finding.p_value());
  }
  for (const Finding& finding : findings) {
    if (finding.p_value() > false_alarm / static_cast<double>(findings.size())) continue;
    throw Violation(finding.property(), fmt::format("{} ({}: p-value {:.2g})", finding.witness(),
                                                    finding.test(), finding.p_value()));
  }
}

}  // namespace depround::verification
