#pragma once

// The chain, 64 elements at a time. Each element has two bits: the running sum crosses an integer
// at it, and it takes over as survivor. One that does not take over ends as its own crossing bit;
// one that does ends as the crossing bit of the next take-over.
//
// These functions are always inlined, so that each kernel compiles them for its instruction set.

#include <algorithm>
#include <bit>

#include "kernels/kernels.hpp"

namespace depround::sampling {

/// The outcomes of a word's elements, with 0 for its last take-over, which is still undecided.
[[gnu::always_inline]] inline Word outcomes_within(Word crossed, Word takes_over) {
  // Spreads each take-over's crossing bit down to the take-over before it, by doubling.
  Word next_crossed = (crossed & takes_over) >> 1U;
  Word open = ~(takes_over >> 1U);
#pragma GCC unroll 6
  for (unsigned distance = 1; distance < word_bits; distance *= 2) {
    next_crossed |= open & (next_crossed >> distance);
    open &= open >> distance;
  }
  return (crossed & ~takes_over) | (next_crossed & takes_over);
}

/// Lets the first take-over in `word` fix the survivor so far, and makes its last the survivor.
[[gnu::always_inline]] inline void hand_over(Word crossed, Word takes_over, std::size_t word,
                                             Word* out, ChainState& state) {
  if (takes_over == 0) return;
  const Word chosen = crossed >> std::countr_zero(takes_over) & 1U;
  if (state.survivor == ChainState::inherited) {
    state.inherited_chosen = chosen != 0;
  } else {
    out[state.survivor / word_bits] |= chosen << (state.survivor % word_bits);
  }
  state.survivor = word * word_bits + std::bit_width(takes_over) - 1;
}

/// Takes in the run's elements from `begin` on, a multiple of 64, without vectors.
[[gnu::always_inline]] inline bool scalar_chain(const ChainRun& run, std::size_t begin,
                                                const Coins& coins, ChainState& state) {
  DigitBuffer buffer;
  const Digit* digits = nullptr;
  for (std::size_t start = begin; start < run.size; start += word_bits, digits += word_bits) {
    const std::uint64_t position = run.position + start;
    if ((start - begin) % block_size == 0) {
      digits = coins.first_digits({Purpose::chain, position},
                                  std::min(block_size, run.size - start), buffer);
    }
    const std::size_t count = std::min(word_bits, run.size - start);
    Word crossed = 0;
    Word takes_over = 0;
    Fixed sum = state.fraction;
    for (std::size_t i = 0; i < count; ++i) {
      const double p = run.p[start + i];
      if (std::bit_cast<Word>(p) > bits_of_one && p != 0) [[unlikely]]
        return false;
      const FixedStep step = fixed_step(sum & fraction_mask, to_fixed(p));
      sum += to_fixed(p);
      crossed |= Word{step.crossed} << i;
      takes_over |= Word{coins.flip({Purpose::chain, position + i}, digits[i], step.numerator,
                                    step.denominator)}
                    << i;
    }
    state.fraction = sum & fraction_mask;
    state.crossings += sum >> fraction_bits;
    run.out[start / word_bits] = outcomes_within(crossed, takes_over);
    hand_over(crossed, takes_over, start / word_bits, run.out, state);
  }
  return true;
}

}  // namespace depround::sampling
