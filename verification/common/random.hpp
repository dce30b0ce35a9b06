#pragma once

#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

namespace depround::verification {

/// In [0, 1), and the same with every standard library.
inline double uniform(std::mt19937_64& rng) { return static_cast<double>(rng() >> 11U) * 0x1p-53; }

/// Each check has a generator of its own, so that it repeats when it is run alone.
inline std::mt19937_64 generator_for(std::uint64_t seed, std::string_view check) {
  std::vector<std::uint64_t> words{seed & 0xFFFFFFFFU, seed >> 32U};
  for (const unsigned char character : check) words.push_back(character);
  std::seed_seq sequence(words.begin(), words.end());
  return std::mt19937_64(sequence);
}

}  // namespace depround::verification
