// Philox4x32 on vectors. Each 64-bit lane holds one 32-bit word, and its upper half is ignored.

/// The low words of `low` and `high`, side by side.
HWY_INLINE VecU16 join_words(VecU64 low, VecU64 high) {
  const auto upper = hn::BitCast(U32{}, hn::ShiftLeft<32>(high));
  return hn::BitCast(U16{}, hn::OddEven(upper, hn::BitCast(U32{}, low)));
}

HWY_INLINE VecU64 multiply_words(VecU64 words, std::uint32_t factor) {
  return hn::MulEven(hn::BitCast(U32{}, words), hn::Set(U32{}, factor));
}

void vector_philox(std::uint64_t key, CoinId first, std::size_t count, Digit* out) {
  constexpr std::array<std::uint32_t, 2> multipliers{0xD2511F53, 0xCD9E8D57};
  constexpr std::array<std::uint64_t, 2> key_steps{0x9E3779B9, 0xBB67AE85};
  constexpr std::size_t blocks_a_group = 8;

  const std::size_t blocks = count / digit_group * blocks_a_group +
                             std::min(blocks_a_group, (count % digit_group + 3) / 4);
  VecU64 counter = hn::Iota(U64{}, first.position / blocks_a_group);
  for (std::size_t block = 0; block < blocks; block += lanes) {
    VecU64 x0 = counter;
    VecU64 x1 = hn::ShiftRight<32>(counter);
    VecU64 x2 = hn::Set(U64{}, static_cast<std::uint64_t>(first.purpose));
    VecU64 x3 = hn::Zero(U64{});
    VecU64 key0 = hn::Set(U64{}, key);
    VecU64 key1 = hn::ShiftRight<32>(key0);
#pragma GCC unroll 10
    for (unsigned round = 0; round < philox_rounds; ++round) {
      const VecU64 product0 = multiply_words(x0, multipliers[0]);
      const VecU64 product2 = multiply_words(x2, multipliers[1]);
      x0 = hn::Xor3(hn::ShiftRight<32>(product2), x1, key0);
      x1 = product2;
      x2 = hn::Xor3(hn::ShiftRight<32>(product0), x3, key1);
      x3 = product0;
      key0 += hn::Set(U64{}, key_steps[0]);
      key1 += hn::Set(U64{}, key_steps[1]);
    }
    Digit* low_half = out + block / blocks_a_group * digit_group + block % blocks_a_group * 4;
    hn::StoreU(join_words(x0, x1), U16{}, low_half);
    hn::StoreU(join_words(x2, x3), U16{}, low_half + digit_group / 2);
    counter += hn::Set(U64{}, lanes);
  }
}
