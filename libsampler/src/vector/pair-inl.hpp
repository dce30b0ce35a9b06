// One level of the short tree on vectors. Values are multiples of 2^-52 up to 2, so every sum and
// difference here is exact in doubles.

HWY_INLINE VecF64 load_digits(const Digit* digits) {
  const auto narrow = hn::LoadU(hn::Rebind<std::uint16_t, F64>{}, digits);
  return hn::PromoteTo(F64{}, hn::PromoteTo(hn::Rebind<std::int32_t, F64>{}, narrow));
}

void vector_pair(const PairLevel& pairs, const Coins& coins) {
  const PairLevel level = pairs;  // A copy cannot alias the output.
  DigitBuffer buffer;
  const Digit* digits = coins.first_digits(level.first_coin, level.nodes, buffer);
  const VecF64 one = hn::Set(F64{}, 1.0);
  for (std::size_t start = 0; start < level.nodes; start += word_bits) {
    Word crossed_word = 0;
    Word second_word = 0;
    const std::size_t count = std::min(word_bits, level.nodes - start);
    for (std::size_t i = 0; i < count; i += lanes) {
      const std::size_t node = start + i;
      const VecF64 low = hn::LoadU(F64{}, level.values + 2 * node);
      const VecF64 high = hn::LoadU(F64{}, level.values + 2 * node + lanes);
      const VecF64 beta = hn::ConcatOdd(F64{}, high, low);
      const VecF64 sum = hn::ConcatEven(F64{}, high, low) + beta;
      const auto crossed = sum >= one;
      const VecF64 removed = hn::IfThenElseZero(crossed, one);
      const VecF64 carried = sum - removed;
      const VecF64 numerator = hn::Abs(beta - removed);
      const VecF64 denominator = hn::Abs(carried - removed);
      hn::StoreU(carried, F64{}, level.carried + node);

      // The one rounding here is monotone, so both strict comparisons are conclusive.
      const VecF64 lead = hn::NegMulAdd(load_digits(digits + node), denominator,
                                        numerator * hn::Set(F64{}, 0x1p16));
      Word second = mask_bits(F64{}, lead > denominator);
      Word unsure = mask_bits(F64{}, lead > hn::Zero(F64{})) ^ second;
      if (unsure != 0) [[unlikely]] {
        std::array<double, lanes> numerators{};
        std::array<double, lanes> denominators{};
        hn::StoreU(numerator, F64{}, numerators.data());
        hn::StoreU(denominator, F64{}, denominators.data());
        for (; unsure != 0; unsure &= unsure - 1) {
          const int k = std::countr_zero(unsure);
          const CoinId coin{level.first_coin.purpose, level.first_coin.position + node + k};
          second |= Word{coins.flip(coin, to_fixed(numerators[k]), to_fixed(denominators[k]))} << k;
        }
      }
      crossed_word |= mask_bits(F64{}, crossed) << i;
      second_word |= second << i;
    }
    level.crossed[start / word_bits] = crossed_word;
    level.second_survives[start / word_bits] = second_word;
  }
}
