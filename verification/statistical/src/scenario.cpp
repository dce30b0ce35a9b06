#include "statistical/src/scenario.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "common/check.hpp"

namespace depround::verification {

Scenario::Scenario(Values probabilities, const std::optional<ExpectedLaw>& law)
    : p(std::move(probabilities)), watched(elements_to_watch(p, 0.05)) {
  const auto window_at = [&](std::size_t first, std::size_t size, std::size_t step) {
    Window window;
    std::vector<std::size_t> elements;
    for (std::size_t k = 0; k < size; ++k) {
      window.places.push_back(first + k * step);
      elements.push_back(watched[first + k * step]);
    }
    if (law) window.law = law->patterns(elements);
    return window;
  };
  const std::size_t width = is_long() ? 4 : std::min<std::size_t>(6, watched.size());
  for (std::size_t first = 0; first + width <= watched.size(); first += width) {
    windows.push_back(window_at(first, width, 1));
  }
  if (!law) return;

  std::vector<std::size_t> groups(p.size());
  for (std::size_t k = 0; k < groupings.size(); ++k) {
    for (std::size_t i = 0; i < p.size(); ++i) groups[i] = group_of(groupings[k], i, p[i]);
    group_covariances[k] = law->covariance(groups, group_count);
  }
  if (is_long()) return;
  std::iota(groups.begin(), groups.end(), std::size_t{0});
  covariance = law->covariance(groups, p.size());
  for (const std::size_t lag : {1, 2, 3, 8, 64}) {
    for (std::size_t i = 0; i + lag < watched.size(); ++i) pairs.push_back(window_at(i, 2, lag));
  }
}

Observations Scenario::observe(const Drawer& drawer, std::size_t draws, std::mt19937_64& rng,
                               bool fixed_count) const {
  constexpr std::size_t keys_a_batch = 2048;
  const AllowedCount allowed = AllowedCount::of(p, default_tolerance);
  Observations seen(p, watched);
  while (seen.draws().size() < draws) {
    // Every second key is the one before it plus 1, which is the hardest case for independence.
    std::vector<Key> keys;
    const std::size_t first = seen.draws().size();
    for (std::size_t k = 0; k < std::min(keys_a_batch, draws - first); ++k) {
      keys.push_back(k % 2 == 0 ? Key(rng) : Key(keys.back().bits() + 1));
    }
    drawer(keys, [&](const Sample& drawn) {
      if (fixed_count && !allowed.holds(drawn.count())) {
        throw Violation("(A2)", fmt::format("key {} chooses {} elements, not {}",
                                            keys.at(seen.draws().size() - first).bits(),
                                            drawn.count(), range_text(allowed.low, allowed.high)));
      }
      seen.add(drawn);
    });
  }
  return seen;
}

Scenario scenario_for(Shape shape, Values p) {
  std::optional<ExpectedLaw> law;
  if (std::optional<PairingTree> tree = tree_of(shape, p.size())) {
    law = law_on_trees(p, {std::move(*tree)});
  } else if (shape == Shape::random_order && p.size() <= 7) {
    law = law_of_random_order(p);
  } else if (shape == Shape::random_order && p == Values(p.size(), p.front())) {
    const AllowedCount count = AllowedCount::of(p, 0);
    if (count.low == count.high) law = simple_random_law(p.size(), count.low);
  }
  return {std::move(p), law};
}

}  // namespace depround::verification
