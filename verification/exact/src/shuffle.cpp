// A random order is uniform. Its law is then an average of chains' laws with the same marginals,
// and so has (A1)-(A3) if each of them has.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "draws/draws.hpp"
#include "exact/src/exact_checks.hpp"
#include "exact/src/script.hpp"

namespace depround::verification {
namespace {

/// What uniform_below makes of 32 bits, with `second` behind them in case it draws again.
std::uint32_t uniform_from(std::uint64_t first, std::uint64_t second, std::uint32_t bound) {
  const sampling::CoinId coin{sampling::Purpose::shuffle, 0};
  ScriptedCoins coins;
  coins.set(coin, first >> 16U << 48U | second >> 16U << 32U);
  coins.set({coin.purpose, 1}, first << 48U | (second & 0xFFFFU) << 32U);
  sampling::DigitBuffer buffer;
  return coins.uniform_below(coin, coins.first_digits(coin, 2, buffer), bound);
}

/// The bits that scale to `value` form a range. Its ends, where any surplus lies, are tried.
void verify_share(std::uint32_t value, std::uint32_t bound) {
  const auto range_start = [&](std::uint64_t v) { return ((v << 32U) + bound - 1) / bound; };
  const std::uint64_t begin = range_start(value);
  const std::uint64_t end = range_start(value + std::uint64_t{1});
  const std::uint32_t other = (value + 1) % bound;
  const std::uint64_t to_other = range_start(other + std::uint64_t{1}) - 1;
  std::uint64_t share = end - begin;
  for (const std::uint64_t bits : std::set{begin, begin + 1, (begin + end) / 2, end - 2, end - 1}) {
    if (bits >= begin && bits < end && uniform_from(bits, to_other, bound) != value) --share;
  }
  if (share == (std::uint64_t{1} << 32U) / bound) return;
  throw Violation("a uniform choice",
                  fmt::format("{} of 2^32 inputs give {} below {}", share, value, bound));
}

/// There are t! lists of choices, so if each gives another permutation, each gives one in t!.
std::uint64_t verify_shuffles(std::uint32_t t) {
  std::vector<std::size_t> identity(t);
  std::iota(identity.begin(), identity.end(), std::size_t{0});
  std::uint64_t lists = 1;
  for (std::uint32_t i = 1; i <= t; ++i) lists *= i;
  std::set<std::vector<std::size_t>> seen;
  for (std::uint64_t list = 0; list < lists; ++list) {
    ScriptedCoins coins;
    std::uint64_t rest = list;
    for (std::uint32_t i = 0; i < t; rest /= ++i) {
      coins.set_uniform({sampling::Purpose::shuffle, 2 * i}, rest % (i + 1), i + 1);
    }
    const std::vector<std::size_t> order = shuffled_order(coins, t);
    if (std::is_permutation(order.begin(), order.end(), identity.begin(), identity.end()) &&
        seen.insert(order).second) {
      continue;
    }
    throw Violation("a uniform order",
                    fmt::format("choice list {} gives no new permutation of {}", list, t));
  }
  return lists;
}

}  // namespace

Check uniform_check() {
  return {"uniform", "a choice among n gives each value the same share, for n <= 200 and 5 large n",
          [](Run& run) {
            std::vector<std::uint32_t> bounds(199);
            std::iota(bounds.begin(), bounds.end(), 2);
            bounds.insert(bounds.end(), {65537, 1000003, 0x55555556, 0x80000001, 0xFFFFFFFF});
            for (const std::uint32_t bound : bounds) {
              for (std::uint64_t value = 0; value < bound; value += 1 + bound / 1000) {
                verify_share(value, bound);
                run.count("shares");
              }
            }
          }};
}

Check shuffle_check() {
  return {"shuffle", "the shuffle gives every order exactly once, for t <= 8", [](Run& run) {
            for (std::uint32_t t = 1; t <= 8; ++t) run.count("orders", verify_shuffles(t));
          }};
}

}  // namespace depround::verification
