// The library's stated error: p moves by at most 2^-53 when it is rounded, and the coins add none.

#include <fmt/core.h>

#include <cmath>

#include "common/random.hpp"
#include "draws/draws.hpp"
#include "exact/src/exact_checks.hpp"
#include "exact/src/inputs.hpp"
#include "exact/src/script.hpp"

namespace depround::verification {
namespace {

/// Values at every scale down to the smallest double, as near to 0, 1/2 and 1, and halfway between
/// two multiples of 2^-52.
Values values_to_round() {
  std::mt19937_64 rng{1};
  Values values{0, -0.0, 1};
  for (int exponent = 1; exponent <= 1074; ++exponent) {
    for (const double digits : {1.0, 1.5, 1 + 0x1p-52, 1 + uniform(rng)}) {
      const double small = std::ldexp(digits, -exponent);
      values.push_back(small);
      if (exponent > 1 && exponent < 60) values.insert(values.end(), {1 - small, 0.5 + small});
    }
  }
  return values;
}

void verify_rounding(const sampling::Kernels& kernels, const Values& p) {
  Values rounded(p.size());
  bool accepted = kernels.quantise(p.data(), p.size(), rounded.data());
  sampling::Fixed expected_sum = 0;
  for (std::size_t i = 0; accepted && i < p.size(); ++i) {
    const Rational exact = Rational::exactly(rounded[i]);
    expected_sum += nearest_units(p[i]);
    if (exact == Rational(nearest_units(p[i]), units_in_one) &&
        distance_between(exact, Rational::exactly(p[i])) <= Rational(1, 2 * units_in_one)) {
      continue;
    }
    throw Violation("rounding within 2^-53", fmt::format("{:a} becomes {:a}", p[i], rounded[i]));
  }
  sampling::Fixed sum = 0;
  accepted = accepted && kernels.sum(p.data(), p.size(), sum);
  if (accepted && sum == expected_sum) return;
  throw Violation("exact sums", fmt::format("the block from {:a} is refused or misadded", p[0]));
}

/// Every first digit, with the threshold's own later digits; then the values next to the threshold
/// in each bit.
std::vector<std::uint64_t> probes_around(std::uint64_t threshold) {
  std::vector<std::uint64_t> probes;
  for (std::uint64_t digit = 0; digit <= 0xFFFF; ++digit) {
    probes.push_back(digit << 48U | (threshold << 16U >> 16U));
  }
  for (std::uint64_t step = 1; step != 0; step *= 2) {
    probes.insert(probes.end(), {threshold - step, threshold + step});
  }
  return probes;
}

/// Repeats the group (alpha, beta, what makes their sum whole, 0), with one probe each for the coin
/// that joins the first two. The next coin is set so that beta's fate shows how that one fell.
void verify_threshold(Run& run, const KernelSets& sets, TreeKind kind, double alpha, double beta,
                      std::size_t leading_zeros) {
  const Rationals pair = in_units({alpha, beta});
  const plain::Step<Rational> step = plain::step_of(pair[0], pair[1]);
  const Rational bias = step.numerator / step.denominator;
  const std::uint64_t threshold = lowest_tails(bias);
  const std::vector<std::uint64_t> probes = probes_around(threshold);
  const double rest = (step.carried.ceil() - step.carried).to_double();

  Values p(leading_zeros);
  ScriptedCoins coins(step.fixed_value ? highest_coin : 0);
  for (const std::uint64_t probe : probes) {
    coins.set(kind == TreeKind::chain
                  ? sampling::CoinId{sampling::Purpose::chain, p.size() + 1}
                  : sampling::CoinId{sampling::short_level_purpose(0), p.size() / 2},
              probe);
    p.insert(p.end(), {alpha, beta, rest, 0});
  }
  Sample drawn;
  for (const NamedKernels& set : sets) {
    sampling::draw_of_kind({*set.kernels, coins}, kind, p, 0, drawn);
    for (std::size_t k = 0; k < probes.size(); ++k) {
      const bool heads = drawn.contains(leading_zeros + 4 * k + 1) != step.fixed_value;
      if (heads == (probes[k] < threshold)) continue;
      throw Violation(
          "a coin's threshold",
          fmt::format("U = {:#x} / 2^64 falls {} against the ratio {}; alpha = {}, beta "
                      "= {}, {} on {}",
                      probes[k], heads ? "heads" : "tails", bias.to_string(), alpha, beta,
                      kind == TreeKind::chain ? "the chain" : "the short tree", set.name));
    }
    run.count("coins probed", probes.size());
  }
}

}  // namespace

Check rounding_check(const KernelSets& sets) {
  return {"rounding",
          "each kernel rounds p by at most 2^-53 and adds exactly, at every binary exponent",
          [sets](Run& run) {
            const Values values = values_to_round();
            constexpr std::size_t block = 203;  // Whole vectors and a remainder.
            for (const NamedKernels& set : sets) {
              for (std::size_t start = 0; start < values.size(); start += block) {
                const auto first = values.begin() + start;
                const Values p(first, first + std::min(block, values.size() - start));
                with_context([&] { return "on " + set.name; },
                             [&] { verify_rounding(*set.kernels, p); });
              }
              run.count("values rounded", values.size());
            }
          }};
}

Check thresholds_check(const KernelSets& sets) {
  return {"thresholds",
          "a kernel's coin falls heads exactly when U is below the exact ratio, for every first "
          "digit of U and to within 2^-64, at 49 pairs of probabilities",
          [sets](Run& run) {
            const Values values{0x1p-52, 3e-5, 0.1, 0.5, 0.7, 1 - 1e-5, 1 - 0x1p-52};
            run.for_each(values.size() * values.size(), [&](std::size_t k) {
              const double alpha = values[k / values.size()];
              const double beta = values[k % values.size()];
              verify_threshold(run, sets, TreeKind::chain, alpha, beta, k % 4);
              verify_threshold(run, sets, TreeKind::short_tree, alpha, beta, 0);
            });
          }};
}

}  // namespace depround::verification
