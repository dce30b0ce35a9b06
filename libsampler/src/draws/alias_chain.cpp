#include "draws/alias_chain.hpp"

#include <algorithm>
#include <array>
#include <memory>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

#include "draws/draws.hpp"
#include "sample_writer.hpp"

namespace depround::sampling {
namespace {

/// A draw's look-ups are far apart, so with small pages each would also miss the TLB. Only a hint.
void ask_for_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{1} << 21U;
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr) {
    madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
  }
#endif
}

/// Turns the candidates' weights, which `columns` holds as thresholds, into their alias table.
void build_alias_table(std::span<AliasChain::Slot> columns, Fixed total) {
  const auto count = static_cast<std::uint32_t>(columns.size());
  const auto mass_of = [&](std::uint32_t c) { return __uint128_t{columns[c].threshold} * count; };
  // A column is heavy while its alias is itself; it fills light columns until it turns light too.
  for (std::uint32_t c = 0; c < count; ++c) {
    columns[c].alias = mass_of(c) >= total ? c : count;
    if (columns[c].alias == count) columns[c].threshold *= count;
  }
  const auto next_with = [&](std::uint32_t c, bool heavy) {
    while (c < count && columns[c].alias != (heavy ? c : count)) ++c;
    return c;
  };
  std::uint32_t light = next_with(0, false);
  Fixed owed = 0;  // To the previous heavy column, which ran short.
  std::uint32_t previous = count;
  for (std::uint32_t heavy = next_with(0, true); heavy < count;
       heavy = next_with(heavy + 1, true)) {
    __uint128_t mass = mass_of(heavy) - owed;
    if (owed != 0) columns[previous].alias = heavy;
    for (; mass > total; light = next_with(light + 1, false)) {
      columns[light].alias = heavy;
      mass -= total - columns[light].threshold;
    }
    columns[heavy].threshold = static_cast<Fixed>(mass);
    owed = total - columns[heavy].threshold;
    previous = heavy;
  }
}

}  // namespace

AliasChain::AliasChain(std::span<const double> p) {
  slots.reserve(p.size() + 1);
  ask_for_huge_pages(slots.data(), slots.capacity() * sizeof(Slot));
  slots.push_back({0, 0});
  Segment open{0, 1, 0, 0};
  const auto close = [&] {
    build_alias_table(std::span(slots).last(open.columns), open.total);
    segments.push_back(open);
  };
  for (const double probability : p) {
    const Fixed weight = to_fixed(probability);
    if (open.total + weight < fixed_one) {
      slots.push_back({weight, 0});
      ++open.columns;
      open.total += weight;
    } else {
      open.crossing = weight;
      close();
      open = {static_cast<std::uint32_t>(slots.size()), 1, open.total + weight - fixed_one, 0};
      slots.push_back({open.total, 0});
    }
  }
  close();
}

void AliasChain::draw(const Coins& coins, double tolerance, Sample& result) const {
  std::vector<std::uint64_t>& chosen = SampleWriter::start_list(result, slots.size() - 1);
  chosen.reserve(segments.size());
  std::uint64_t survivor = 0;
  std::size_t survivor_rank = 0;  // Where it belongs in `chosen`. No entry is moved twice.
  const auto take_over = [&](std::uint64_t element) {
    survivor = element;
    survivor_rank = chosen.size();
  };
  const auto choose_survivor = [&] { chosen.insert(chosen.begin() + survivor_rank, survivor); };

  constexpr std::size_t batch = 64;  // Its look-ups are all prefetched before any is used.
  for (std::size_t start = 0; start < segments.size(); start += batch) {
    const std::size_t size = std::min(batch, segments.size() - start);
    const auto coin = [&](std::size_t offset) {
      return CoinId{Purpose::alias, 4 * start + offset};
    };
    DigitBuffer buffer;
    const Digit* digits = coins.first_digits(coin(0), 4 * size, buffer);
    std::array<std::uint32_t, batch> picked;
    for (std::size_t k = 0; k < size; ++k) {
      const Segment& segment = segments[start + k];
      picked[k] = coins.uniform_below(coin(4 * k), digits + 4 * k, segment.columns);
      __builtin_prefetch(&slots[segment.first_slot + picked[k]]);
    }
    for (std::size_t k = 0; k < size; ++k) {
      const Segment& segment = segments[start + k];
      const Slot slot = slots[segment.first_slot + picked[k]];
      const bool own =
          coins.flip(coin(4 * k + 2), digits[4 * k + 2], slot.threshold, segment.total);
      const std::uint32_t column = own ? picked[k] : slot.alias;
      if (column != 0) take_over(segment.first_slot + column - 1);
      if (segment.crossing == 0) break;

      const FixedStep step = fixed_step(segment.total, segment.crossing);
      const std::uint64_t crossing_element = segment.first_slot + segment.columns - 1;
      if (coins.flip(coin(4 * k + 3), digits[4 * k + 3], step.numerator, step.denominator)) {
        choose_survivor();
        take_over(crossing_element);
      } else {
        chosen.push_back(crossing_element);
      }
    }
  }
  if (choose_last(coins, segments.back().total, tolerance)) choose_survivor();
  SampleWriter::set_count(result, chosen.size());
}

}  // namespace depround::sampling
