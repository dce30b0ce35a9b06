#include "statistical/src/law_tests.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "common/law.hpp"

namespace depround::verification {
namespace {

constexpr const char* joint_law = "the joint law";

/// Each draw's count in each group, less its mean. Groups that hardly vary are left out, and so is
/// one more, which the total would give away.
Statistic groups_by_hotelling(const Observations& seen, Grouping grouping) {
  const Values means = group_sums(grouping, seen.p());
  std::vector<std::size_t> groups;
  for (std::size_t group = 0; group < group_count; ++group) {
    if (means[group] * static_cast<double>(seen.draws().size()) >= 1000) groups.push_back(group);
  }
  if (!groups.empty()) groups.pop_back();
  Values rows;
  for (std::size_t r = 0; r < seen.draws().size(); ++r) {
    for (const std::size_t g : groups) rows.push_back(seen.chosen_in(grouping, g)[r] - means[g]);
  }
  return hotelling(rows, groups.size());
}

Finding test_marginals_together(const Scenario& scenario, const Observations& seen) {
  Finding finding("marginals together", "(A1)");
  const std::size_t draws = seen.draws().size();
  Values excess;
  for (std::size_t i = 0; i < scenario.p.size(); ++i) {
    excess.push_back(static_cast<double>(seen.times_chosen(i)) - scenario.p[i] * draws);
  }
  if (!scenario.covariance.empty()) {
    finding.compare(wald(excess, scenario.covariance, draws), [] { return "all the marginals"; });
  }
  for (std::size_t k = 0; k < groupings.size(); ++k) {
    Values by_group(group_count);
    for (std::size_t i = 0; i < excess.size(); ++i) {
      by_group[group_of(groupings[k], i, scenario.p[i])] += excess[i];
    }
    const Values& covariance = scenario.group_covariances[k];
    finding.compare(covariance.empty() ? groups_by_hotelling(seen, groupings[k])
                                       : wald(by_group, covariance, draws),
                    [&] {
                      return groupings[k] == Grouping::by_position
                                 ? "the marginals, grouped by position,"
                                 : "the marginals, grouped by probability,";
                    });
  }
  return finding;
}

/// Splits `draws` by one element after another, so it recurses as deep as the window is wide.
void count_patterns(const Observations& seen, std::span<const std::size_t> places,
                    const Observations::Column& draws, std::span<double> counts) {
  Observations::Column kept;
  for (const bool value : {false, true}) {
    const std::span<double> half =
        value ? counts.last(counts.size() / 2) : counts.first(counts.size() / 2);
    half[0] = static_cast<double>(seen.keep_where(draws, places.back(), value, kept));
    if (half.size() > 1) count_patterns(seen, places.first(places.size() - 1), kept, half);
  }
}

Finding test_each_window(const char* test, const std::vector<Window>& windows,
                         const Observations& seen) {
  Finding finding(test, joint_law);
  const Observations::Column all = seen.all_draws();
  for (const Window& window : windows) {
    if (window.law.empty()) continue;
    Values counts(window.law.size());
    count_patterns(seen, window.places, all, counts);
    finding.compare(goodness_of_fit(counts, window.law),
                    [&] { return "the patterns on " + seen.watched_text(window.places); });
  }
  return finding;
}

/// For each draw, how many of a long vector's windows show each of the 16 patterns.
using Histogram = std::array<double, 16>;
std::vector<Histogram> pattern_histograms(const Scenario& scenario, const Observations& seen) {
  std::vector<Histogram> histograms(seen.draws().size());
  for (const Window& window : scenario.windows) {
    for (std::size_t r = 0; r < histograms.size(); ++r)
      ++histograms[r][seen.pattern(window.places, r)];
  }
  return histograms;
}

/// The patterns that equal `bits` within `mask`.
struct Event {
  std::size_t mask;
  std::size_t bits;

  [[nodiscard]] double total_in(std::span<const double> by_pattern) const {
    double total = 0;
    for (std::size_t pattern = 0; pattern < by_pattern.size(); ++pattern) {
      if ((pattern & mask) == bits) total += by_pattern[pattern];
    }
    return total;
  }
};

/// The windows of one draw depend on each other, but the draws do not: so each draw gives one row.
Finding test_pooled(const char* test, const std::vector<Event>& events, const Scenario& scenario,
                    const std::vector<Histogram>& histograms) {
  constexpr double enough_a_draw = 20;
  Finding finding(test, joint_law);
  Histogram expected{};
  for (const Window& window : scenario.windows) {
    for (std::size_t k = 0; k < window.law.size(); ++k) expected[k] += window.law[k];
  }
  Values rows;
  for (const Histogram& histogram : histograms) {
    for (const Event& event : events) {
      const double mean = event.total_in(expected);
      if (mean >= enough_a_draw) rows.push_back(event.total_in(histogram) - mean);
    }
  }
  finding.compare(hotelling(rows, rows.size() / histograms.size()), [&] {
    return fmt::format("the {} in {} windows of four", test, scenario.windows.size());
  });
  return finding;
}

/// The sum of (X_i - p_i)(X'_i - p_i) over two successive draws has mean 0, and such sums are
/// uncorrelated, if the draws are independent.
Finding test_overlap(const Observations& seen) {
  Finding finding("overlap of successive draws", "independent draws");
  const Values& p = seen.p();
  const double squares = std::inner_product(p.begin(), p.end(), p.begin(), 0.0);
  const std::vector<Observations::Draw>& draws = seen.draws();
  Values sums;
  for (std::size_t r = 1; r < draws.size(); ++r) {
    sums.push_back(draws[r].repeated - draws[r].weight - draws[r - 1].weight + squares);
  }
  finding.compare(hotelling(sums, 1), [] { return "the overlaps"; });
  return finding;
}

/// Three elements in one draw and in the next, against the product of their laws.
Finding test_successive_patterns(const Scenario& scenario, const Observations& seen) {
  constexpr std::size_t patterns = 8;
  Finding finding("patterns of successive draws", "independent draws");
  for (const Window& window : scenario.windows) {
    if (window.law.empty()) continue;
    const auto places = std::span(window.places).first(3);
    Values law;
    for (std::size_t both = 0; both < patterns * patterns; ++both) {
      law.push_back(Event{patterns - 1, both / patterns}.total_in(window.law) *
                    Event{patterns - 1, both % patterns}.total_in(window.law));
    }
    Values counts(law.size());
    for (std::size_t r = 0; r + 1 < seen.draws().size(); r += 2) {
      ++counts[seen.pattern(places, r) * patterns + seen.pattern(places, r + 1)];
    }
    finding.compare(goodness_of_fit(counts, law),
                    [&] { return "successive patterns on " + seen.watched_text(places); });
  }
  return finding;
}

}  // namespace

Findings test_law(const Scenario& scenario, const Observations& seen) {
  if (!scenario.is_long()) {
    return {test_marginals_together(scenario, seen),
            test_each_window("pairs", scenario.pairs, seen),
            test_each_window("windows", scenario.windows, seen), test_overlap(seen),
            test_successive_patterns(scenario, seen)};
  }
  const std::vector<Histogram> histograms = pattern_histograms(scenario, seen);
  std::vector<Event> pairs;
  for (const std::size_t both : {0b0011, 0b0101, 0b1001, 0b0110, 0b1010, 0b1100}) {
    pairs.push_back({both, both});
  }
  std::vector<Event> patterns;  // All but one, which the others give away.
  for (std::size_t bits = 0; bits < 16; ++bits) {
    if (bits != 0b0101) patterns.push_back({0b1111, bits});
  }
  return {test_marginals_together(scenario, seen),
          test_pooled("pairs", pairs, scenario, histograms),
          test_pooled("patterns", patterns, scenario, histograms), test_overlap(seen)};
}

Finding test_pooled_correlations(const Scenario& scenario, const Observations& seen) {
  Finding finding("windows all 1 or all 0", "(A3)");
  const std::vector<Histogram> histograms = pattern_histograms(scenario, seen);
  for (const std::size_t mask : {0b0011, 0b0101, 0b1001, 0b1111}) {
    for (const bool value : {true, false}) {
      double bound = 0;
      for (const Window& window : scenario.windows) {
        double product = 1;
        for (std::size_t k = 0; k < window.places.size(); ++k) {
          const double p = seen.watched_probability(window.places[k]);
          if ((mask >> k & 1U) != 0) product *= value ? p : 1 - p;
        }
        bound += product;
      }
      Values excess;
      for (const Histogram& histogram : histograms) {
        excess.push_back(Event{mask, value ? mask : 0}.total_in(histogram) - bound);
      }
      const Statistic student = mean_above_zero(excess);
      finding.compare_bound(student.p_value, [&] {
        return fmt::format(
            "places {} of a window are all {:d} too often, by {:.1f} standard errors",
            subset_text(mask), value, student.value);
      });
    }
  }
  return finding;
}

}  // namespace depround::verification
