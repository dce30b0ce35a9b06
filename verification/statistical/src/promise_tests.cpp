#include "statistical/src/promise_tests.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "depround/sampler/tail_bounds.hpp"

namespace depround::verification {
namespace {

/// For each size of set, how many of the watched elements give at most `sets` sets of that size.
std::vector<std::size_t> reach_by_size(std::size_t watched, double sets) {
  constexpr std::size_t all_subsets_up_to = 12;
  constexpr std::size_t largest_size = 6;
  if (watched <= all_subsets_up_to) return std::vector<std::size_t>(watched + 1, watched);
  std::vector<std::size_t> reach{watched, watched};
  for (std::size_t size = 2; size <= largest_size; ++size) {
    std::size_t elements = size;
    for (double subsets = 1; elements < reach.back(); ++elements) {
      subsets *= static_cast<double>(elements + 1) / static_cast<double>(elements + 1 - size);
      if (subsets > sets) break;
    }
    reach.push_back(elements);
  }
  return reach;
}

/// Counts the draws in which all of a set are `value`, growing the set one element at a time.
class SetCounter {
 public:
  SetCounter(const Observations& seen, bool value, std::vector<std::size_t> reach, Finding& finding)
      : seen_(seen),
        value_(value),
        reach_(std::move(reach)),
        finding_(finding),
        agreeing_(reach_.size() + 2, seen.all_draws()) {}

  /// Recurses once for each member, so at most 12 deep.
  void extend(std::size_t from, double product) {
    constexpr std::size_t near = 3;
    const std::size_t size = set_.size() + 1;
    if (size >= reach_.size()) return;
    const std::size_t end =
        size == 2 ? std::clamp(from + near, reach_[2], seen_.watched()) : reach_[size];
    for (std::size_t place = from; place < end; ++place) {
      const double p = seen_.watched_probability(place);
      const double bound = product * (value_ ? p : 1 - p);
      const auto hits = seen_.keep_where(agreeing_[size - 1], place, value_, agreeing_[size]);
      set_.push_back(place);
      if (size > 1) {
        finding_.compare_count(hits, seen_.draws().size(), bound, true, [&] {
          return fmt::format("all of {} are {:d}", seen_.watched_text(set_), value_);
        });
      }
      extend(place + 1, bound);
      set_.pop_back();
    }
  }

 private:
  const Observations& seen_;
  bool value_;
  std::vector<std::size_t> reach_;
  Finding& finding_;
  std::vector<std::size_t> set_;
  std::vector<Observations::Column> agreeing_;  // By the size of the set.
};

void compare_tails(const Values& sums, double mu, const std::string& subject, Finding& finding) {
  if (mu <= 0) return;
  Values far;  // All that can pass a threshold.
  std::copy_if(sums.begin(), sums.end(), std::back_inserter(far),
               [&, near = 0.9 * std::sqrt(mu)](double sum) { return std::abs(sum - mu) >= near; });
  for (const double deviations : {1, 2, 3, 4, 6}) {
    const double delta = deviations / std::sqrt(mu);
    const auto compare = [&](bool upper, double threshold, double bound) {
      const auto hits = std::count_if(far.begin(), far.end(), [&](double sum) {
        return upper ? sum >= threshold : sum <= threshold;
      });
      finding.compare_count(hits, sums.size(), bound, true, [&] {
        return fmt::format("{}, with mean {:.4g}, is at {} {:.4g}", subject, mu,
                           upper ? "least" : "most", threshold);
      });
    };
    compare(true, mu * (1 + delta), upper_tail_bound(mu, delta));
    if (delta <= 1) compare(false, mu * (1 - delta), lower_tail_bound(mu, delta));
  }
}

}  // namespace

Finding test_each_marginal(const Observations& seen) {
  Finding finding("each marginal", "(A1)");
  for (std::size_t i = 0; i < seen.p().size(); ++i) {
    for (const bool upper : {true, false}) {
      finding.compare_count(seen.times_chosen(i), seen.draws().size(), seen.p()[i], upper,
                            [&] { return fmt::format("element {} is chosen", i + 1); });
    }
  }
  return finding;
}

Finding test_group_totals(const Observations& seen) {
  Finding finding("group totals", "(A1)");
  for (const Grouping grouping : groupings) {
    const Values sums = group_sums(grouping, seen.p());
    for (std::size_t group = 0; group < group_count; ++group) {
      // Independent draws with (A3) have it jointly too, so Theorem 3.1 bounds the total.
      const double mu = sums[group] * static_cast<double>(seen.draws().size());
      if (mu < 1) continue;
      const std::vector<std::uint32_t>& counts = seen.chosen_in(grouping, group);
      const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
      const double tail =
          total >= mu ? upper_tail_bound(mu, total / mu - 1) : lower_tail_bound(mu, 1 - total / mu);
      finding.compare_bound(2 * tail, [&] {
        return fmt::format("the draws take {} in all from {}, where {:.1f} are expected", total,
                           group_text(grouping, group), mu);
      });
    }
  }
  return finding;
}

Finding test_correlations(const Observations& seen, std::uint64_t effort) {
  Finding finding("sets all 1 or all 0", "(A3)");
  const double sets = 64.0 * static_cast<double>(effort) / static_cast<double>(seen.draws().size());
  for (const bool value : {true, false}) {
    SetCounter(seen, value, reach_by_size(seen.watched(), std::clamp(sets, 100.0, 1e6)), finding)
        .extend(0, 1);
  }
  return finding;
}

Finding test_tails(const Observations& seen) {
  Finding finding("tails", "Theorem 3.1");
  Values sums(seen.draws().size());
  for (const Grouping grouping : groupings) {
    const Values means = group_sums(grouping, seen.p());
    for (std::size_t group = 0; group < group_count; ++group) {
      const std::vector<std::uint32_t>& counts = seen.chosen_in(grouping, group);
      sums.assign(counts.begin(), counts.end());
      compare_tails(sums, means[group], "the count in " + group_text(grouping, group), finding);
    }
  }
  for (std::size_t r = 0; r < sums.size(); ++r) sums[r] = seen.draws()[r].weight;
  const Values& p = seen.p();
  compare_tails(sums, std::inner_product(p.begin(), p.end(), p.begin(), 0.0),
                "the sum of p over the chosen", finding);
  return finding;
}

double detectable_bias(const Observations& seen, double false_alarm) {
  const double level = false_alarm / static_cast<double>(2 * seen.p().size());
  const double deviations = normal_quantile_above(level) + normal_quantile_above(0.1);
  return deviations / 2 / std::sqrt(static_cast<double>(seen.draws().size()));
}

}  // namespace depround::verification
