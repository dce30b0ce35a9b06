// The chain on vectors. Running sums are exact, in 64-bit lanes. Coins are then judged in 16-bit
// lanes, from the sums' leading bits, and the few that are too close to call are flipped exactly.

constexpr std::size_t block_words = block_size / word_bits;

struct ChainBlock {
  /// Each array has the value before the block, then the one after each element, which is aligned.
  static constexpr std::size_t first = 32;

  alignas(64) std::array<Fixed, first + block_size> sums;
  /// Of each sum, the lowest whole bit and the leading 15 bits of the fraction.
  alignas(64) std::array<std::uint16_t, first + block_size> leads;
  alignas(64) std::array<Word, block_words> crossed;
  alignas(64) std::array<Word, block_words> takes_over;
  alignas(64) std::array<Word, block_words> outcomes;
};

/// Each lane's sum is its previous sum plus a window of one vector's width, built by doubling.
class RunningSums {
 public:
  HWY_INLINE explicit RunningSums(Fixed start)
      : ones_(hn::Zero(U64{})), twos_(ones_), fours_(ones_), sums_(hn::Set(U64{}, start)) {}

  HWY_INLINE VecU64 add(VecU64 values) {
    VecU64 window = widen<1>(values, ones_);
    if constexpr (lanes > 2) window = widen<2>(window, twos_);
    if constexpr (lanes > 4) window = widen<4>(window, fours_);
    return sums_ += window;
  }

 private:
  template <int width>
  HWY_INLINE static VecU64 widen(VecU64 window, VecU64& previous) {
    const VecU64 wider = window + shift_in<width>(window, previous);
    previous = window;
    return wider;
  }

  VecU64 ones_;
  VecU64 twos_;
  VecU64 fours_;
  VecU64 sums_;
};

/// Bits 37 to 52 of two vectors of sums, in the upper halves of 32-bit lanes.
HWY_INLINE VecU16 leading_bits(VecU64 low, VecU64 high) {
  const auto upper = hn::ConcatOdd(U32{}, hn::BitCast(U32{}, high), hn::BitCast(U32{}, low));
  return hn::BitCast(U16{}, hn::ShiftLeft<11>(upper));
}

HWY_INLINE bool add_up(const double* p, std::size_t size, std::size_t lookahead, Fixed start,
                       ChainBlock& block) {
  block.sums[ChainBlock::first - 1] = start;
  block.leads[ChainBlock::first - 1] = static_cast<std::uint16_t>(start >> 37U);
  CheckedLoader loader;
  RunningSums running(start);
  for (std::size_t i = 0; i < size; i += digit_lanes) {
    std::array<VecU64, 4> sums;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < sums.size(); ++k) {
      const std::size_t at = i + k * lanes;
      if (k * lanes % doubles_a_line == 0 && (at & doubles_a_line) == 0)
        prefetch(p + at, lookahead);
      sums[k] = running.add(loader.load(p + at));
      hn::Store(sums[k], U64{}, &block.sums[ChainBlock::first + at]);
    }
    hn::Store(hn::ConcatOdd(U16{}, leading_bits(sums[2], sums[3]), leading_bits(sums[0], sums[1])),
              U16{}, &block.leads[ChainBlock::first + i]);
  }
  return loader.all_valid(p, size);
}

struct JudgedWord {
  Word crossed = 0;
  Word takes_over = 0;
  Word unsure = 0;
};

/// Let a and b be the fractions after and before an element, or 1 less each at a crossing. It takes
/// over if U a < a - b. In units of 2^-16 the right side is known to within 2, and the left lies
/// from 1 below `product` to 4 above, so the estimated difference is conclusive outside [-2, 5].
HWY_INLINE JudgedWord judge_word(const std::uint16_t* leads, const Digit* digits) {
  const hn::RebindToSigned<U16> signed_lanes;
  JudgedWord word;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < word_bits; i += digit_lanes) {
    const VecU16 after = hn::Load(U16{}, leads + i);
    const VecU16 before = hn::LoadU(U16{}, leads + i - 1);
    const auto crossed = hn::BroadcastSignBit(hn::BitCast(signed_lanes, after ^ before));
    const VecU16 a = (after + after) ^ hn::BitCast(U16{}, crossed);
    const VecU16 b = (before + before) ^ hn::BitCast(U16{}, crossed);
    const VecU16 product = hn::MulHigh(hn::LoadU(U16{}, digits + i), a);
    const VecU16 gain = a - b;
    const VecU16 from_doubt = gain - product + hn::Set(U16{}, 2);
    word.crossed |= mask_bits(signed_lanes, hn::MaskFromVec(crossed)) << i;
    word.takes_over |= mask_bits(U16{}, product < gain) << i;
    word.unsure |= mask_bits(U16{}, from_doubt < hn::Set(U16{}, 8)) << i;
  }
  return word;
}

/// The word's elements that are exactly 0 or 1.
HWY_INLINE Word certain_elements(const Fixed* sums) {
  Word certain = 0;
  for (std::size_t i = 0; i < word_bits; i += lanes) {
    const VecU64 values = hn::Load(U64{}, sums + i) - hn::LoadU(U64{}, sums + i - 1);
    certain |= mask_bits(U64{}, (values & hn::Set(U64{}, fraction_mask)) == hn::Zero(U64{})) << i;
  }
  return certain;
}

/// The word's take-overs, with the unsure ones flipped exactly.
HWY_NOINLINE Word settle_unsure(Word takes_over, Word unsure, const Fixed* sums,
                                const Digit* digits, std::uint64_t position, const Coins& coins) {
  takes_over &= ~unsure;
  // A run of zeros and ones on a whole sum is all unsure, and never takes over.
  if (std::popcount(unsure) > 2) unsure &= ~certain_elements(sums);
  for (; unsure != 0; unsure &= unsure - 1) {
    const int i = std::countr_zero(unsure);
    const FixedStep step = fixed_step(sums[i - 1] & fraction_mask, sums[i] - sums[i - 1]);
    const CoinId coin{Purpose::chain, position + i};
    takes_over |= Word{coins.flip(coin, digits[i], step.numerator, step.denominator)} << i;
  }
  return takes_over;
}

bool vector_chain(const ChainRun& run, const Coins& coins, ChainState& chain_state) {
  const std::size_t whole = run.size - run.size % word_bits;
  ChainState state = chain_state;  // A copy can stay in registers.
  for (std::size_t start = 0; start < whole; start += block_size) {
    const std::size_t size = std::min(block_size, whole - start);
    const double* p = run.p + start;
    DigitBuffer buffer;
    const Digit* digits = coins.first_digits({Purpose::chain, run.position + start}, size, buffer);
    ChainBlock block;
    if (!add_up(p, size, run.lookahead, state.fraction, block)) return false;

    block.crossed = block.takes_over = {};
    for (std::size_t i = 0; i < size; i += word_bits) {
#pragma GCC unroll 4
      for (std::size_t k = doubles_a_line; k < word_bits; k += 2 * doubles_a_line) {
        prefetch(p + i + k, run.lookahead);
      }
      JudgedWord word = judge_word(&block.leads[ChainBlock::first + i], digits + i);
      if (word.unsure != 0) [[unlikely]] {
        word.takes_over =
            settle_unsure(word.takes_over, word.unsure, &block.sums[ChainBlock::first + i],
                          digits + i, run.position + start + i, coins);
      }
      block.crossed[i / word_bits] = word.crossed;
      block.takes_over[i / word_bits] = word.takes_over;
    }
    for (std::size_t w = 0; w < block_words; ++w) {
      block.outcomes[w] = outcomes_within(block.crossed[w], block.takes_over[w]);
    }
    for (std::size_t w = 0; w < size / word_bits; ++w) {
      run.out[start / word_bits + w] = block.outcomes[w];
      hand_over(block.crossed[w], block.takes_over[w], start / word_bits + w, run.out, state);
    }
    const Fixed sum = block.sums[ChainBlock::first + size - 1];
    state.fraction = sum & fraction_mask;
    state.crossings += sum >> fraction_bits;
  }
  chain_state = state;
  return scalar_chain(run, whole, coins, chain_state);
}
