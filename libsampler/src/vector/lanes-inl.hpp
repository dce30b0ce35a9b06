// Small operations that the vector kernels share. Like the other -inl files it has no include
// guard: vector_kernels.cpp includes it once for each instruction set, inside that set's namespace.

using U64 = hn::ScalableTag<std::uint64_t>;
using U32 = hn::ScalableTag<std::uint32_t>;
using U16 = hn::ScalableTag<std::uint16_t>;
using F64 = hn::ScalableTag<double>;
using VecU64 = hn::Vec<U64>;
using VecU16 = hn::Vec<U16>;
using VecF64 = hn::Vec<F64>;

constexpr std::size_t lanes = HWY_LANES(std::uint64_t);
constexpr std::size_t digit_lanes = HWY_LANES(std::uint16_t);
constexpr std::size_t doubles_a_line = 8;

/// Bit i is lane i of `mask`.
template <class Tag>
HWY_INLINE Word mask_bits(Tag tag, hn::Mask<Tag> mask) {
#if HWY_TARGET == HWY_AVX3
  static_cast<void>(tag);
  return mask.raw;
#else
  std::array<std::uint8_t, sizeof(Word)> bytes{};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return std::bit_cast<Word>(bytes);
#endif
}

/// `current` moved up by `distance` lanes, with the top lanes of `previous` moving in.
template <int distance>
HWY_INLINE VecU64 shift_in(VecU64 current, VecU64 previous) {
#if HWY_TARGET == HWY_AVX3
  return VecU64{_mm512_alignr_epi64(current.raw, previous.raw, 8 - distance)};
#elif HWY_TARGET == HWY_AVX2
  const VecU64 by_two = hn::ConcatLowerUpper(U64{}, current, previous);
  return distance == 2 ? by_two : hn::CombineShiftRightBytes<8>(U64{}, current, by_two);
#else
  return hn::CombineShiftRightBytes<8>(U64{}, current, previous);
#endif
}

/// The address may lie beyond the data, which a prefetch ignores but pointer arithmetic would not.
HWY_INLINE void prefetch(const double* from, std::size_t ahead) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(from) + ahead * sizeof(double);
  __builtin_prefetch(std::bit_cast<const void*>(address), 0, 2);
}

/// Loads probabilities in fixed point, and checks them on the way.
class CheckedLoader {
 public:
  HWY_INLINE CheckedLoader() : suspect_(hn::Zero(U64{})) {}

  HWY_INLINE VecU64 load(const double* p) {
    const VecF64 value = hn::LoadU(F64{}, p);
    const VecU64 bits = hn::BitCast(U64{}, value);
    const VecU64 one = hn::Set(U64{}, bits_of_one);
#if HWY_TARGET == HWY_AVX3
    suspect_ = hn::Max(suspect_, bits);
#else
    suspect_ = hn::Or3(suspect_, bits, one - bits);
#endif
    return hn::BitCast(U64{}, value + hn::BitCast(F64{}, one)) - one;
  }

  /// Whether p[0, size), which is all that was loaded, holds only probabilities.
  [[nodiscard]] HWY_INLINE bool all_valid(const double* p, std::size_t size) const {
    // As unsigned integers, the probabilities are the doubles up to 1.0, and also -0.0.
    const VecU64 highest = hn::Set(U64{}, HWY_TARGET == HWY_AVX3 ? bits_of_one : ~Word{0} >> 1U);
    return hn::AllFalse(U64{}, suspect_ > highest) || std::all_of(p, p + size, is_probability);
  }

 private:
  VecU64 suspect_;
};

bool vector_sum(const double* p, std::size_t size, Fixed& sum) {
  const std::size_t whole = size - size % lanes;
  if (!portable_kernels.sum(p + whole, size - whole, sum)) return false;
  CheckedLoader loader;
  VecU64 total = hn::Zero(U64{});
#pragma GCC unroll 4
  for (std::size_t i = 0; i < whole; i += lanes) total += loader.load(p + i);
  sum += hn::GetLane(hn::SumOfLanes(U64{}, total));
  return loader.all_valid(p, whole);
}

bool vector_quantise(const double* p, std::size_t size, double* out) {
  const std::size_t whole = size - size % lanes;
  if (!portable_kernels.quantise(p + whole, size - whole, out + whole)) return false;
  const VecF64 one = hn::Set(F64{}, 1.0);
  CheckedLoader loader;
  for (std::size_t i = 0; i < whole; i += lanes) {
    prefetch(p + i, block_size);
    const VecU64 plus_one = loader.load(p + i) + hn::BitCast(U64{}, one);
    hn::StoreU(hn::BitCast(F64{}, plus_one) - one, F64{}, out + i);
  }
  return loader.all_valid(p, whole);
}
