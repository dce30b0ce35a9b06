#include "formats/transpose.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

namespace depround::io::formats {
namespace {

/// Up to here, the places that a direct transposition writes to next all fit the cache.
constexpr std::size_t largest_direct_universe = 4096;

/// The entries of lists, split into blocks of consecutive items, and in the lists' order there.
struct Blocks {
  std::vector<std::size_t> ends;
  std::vector<Index> holders;
  std::vector<std::uint16_t> offsets;  ///< Of each entry's item from the first of its block.
};

Blocks split_into_blocks(const IndexLists& lists, std::size_t universe, int block_bits) {
  const std::size_t entries = lists.items().size();
  Blocks blocks{std::vector<std::size_t>(((universe - 1) >> block_bits) + 1),
                std::vector<Index>(entries), std::vector<std::uint16_t>(entries)};
  std::vector<std::size_t>& cursors = blocks.ends;
  for (const Index item : lists.items()) ++cursors[item >> block_bits];
  std::exclusive_scan(cursors.begin(), cursors.end(), cursors.begin(), std::size_t{0});
  for (Index list = 0; list < lists.size(); ++list) {
    for (const Index item : lists[list]) {
      const std::size_t place = cursors[item >> block_bits]++;
      blocks.holders[place] = list;
      blocks.offsets[place] = item & ((1U << block_bits) - 1);
    }
  }
  return blocks;
}

}  // namespace

IndexLists transposed_in_blocks(const IndexLists& lists, std::size_t universe) {
  if (universe <= largest_direct_universe) return lists.transposed(universe);
  const int block_bits = std::clamp(static_cast<int>(std::bit_width(universe)) - 7, 10, 16);
  Blocks blocks = split_into_blocks(lists, universe, block_bits);
  std::vector<std::size_t> starts(universe + 1);
  std::vector<Index> unsorted;
  for (std::size_t block = 0, begin = 0; block < blocks.ends.size(); ++block) {
    const std::size_t end = blocks.ends[block];
    const std::size_t first_item = block << block_bits;
    // An item's cursor stops where the next item starts.
    const std::span cursors = std::span{starts}.subspan(
        first_item + 1, std::min(std::size_t{1} << block_bits, universe - first_item));
    for (std::size_t i = begin; i < end; ++i) ++cursors[blocks.offsets[i]];
    std::exclusive_scan(cursors.begin(), cursors.end(), cursors.begin(), begin);
    unsorted.assign(blocks.holders.begin() + begin, blocks.holders.begin() + end);
    for (std::size_t i = begin; i < end; ++i) {
      blocks.holders[cursors[blocks.offsets[i]]++] = unsorted[i - begin];
    }
    begin = end;
  }
  return {std::move(starts), std::move(blocks.holders)};
}

}  // namespace depround::io::formats
