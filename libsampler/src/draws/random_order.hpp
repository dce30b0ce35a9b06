#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "checks.hpp"
#include "draws/draws.hpp"
#include "sample_writer.hpp"

namespace depround::sampling {

template <class Value>
std::vector<Value> in_order(std::span<const Value> values, std::span<const std::size_t> order) {
  std::vector<Value> ordered(order.size());
  std::transform(order.begin(), order.end(), ordered.begin(),
                 [&](std::size_t i) { return values[i]; });
  return ordered;
}

/// Calls draw(order, by_place) for a shuffled_order, and maps the chosen places back to elements.
template <class Draw>
void draw_shuffled(const Coins& coins, std::span<const double> p, Sample& result,
                   const Draw& draw) {
  require_probabilities(p);  // Before shuffling, so that an error names the caller's index.
  const std::vector<std::size_t> order = shuffled_order(coins, p.size());
  Sample by_place;
  draw(order, by_place);
  SampleWriter::start_empty(result, p.size());
  for (const std::size_t place : by_place) SampleWriter::choose(result, order[place]);
}

}  // namespace depround::sampling
