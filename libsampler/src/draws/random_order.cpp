#include "draws/random_order.hpp"

#include <algorithm>
#include <limits>

#include "depround/sampler/errors.hpp"

namespace depround::sampling {

std::vector<std::size_t> shuffled_order(const Coins& coins, std::size_t size) {
  if (size > std::numeric_limits<std::uint32_t>::max()) {
    throw SamplerError("a random order takes fewer than 2^32 elements");
  }
  // Fisher and Yates, inside out: element i goes to a uniform place among the first i + 1.
  std::vector<std::size_t> order(size);
  DigitBuffer buffer;
  for (std::size_t start = 0; start < size; start += block_size / 2) {
    const std::size_t end = std::min(size, start + block_size / 2);
    const Digit* digits =
        coins.first_digits({Purpose::shuffle, 2 * start}, 2 * (end - start), buffer);
    for (std::size_t i = start; i < end; ++i, digits += 2) {
      const std::size_t place =
          coins.uniform_below({Purpose::shuffle, 2 * i}, digits, static_cast<std::uint32_t>(i + 1));
      order[i] = order[place];
      order[place] = i;
    }
  }
  return order;
}

void draw_random_order(const Engine& engine, std::span<const double> p, double tolerance,
                       Sample& result) {
  draw_shuffled(engine.coins, p, result, [&](std::span<const std::size_t> order, Sample& by_place) {
    draw_chain(engine, in_order(p, order), tolerance, by_place);
  });
}

}  // namespace depround::sampling
