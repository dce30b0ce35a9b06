#include "coins.hpp"

namespace depround::sampling {

bool Coins::flip(CoinId coin, Fixed numerator, Fixed denominator) const {
  // Long division: the first digit in which U and the ratio differ decides.
  for (std::uint32_t depth = 0; numerator != 0; ++depth) {
    if (numerator >= denominator) return true;
    const __uint128_t shifted = static_cast<__uint128_t>(numerator) << 16U;
    const __uint128_t used = static_cast<__uint128_t>(digit(coin, depth)) * denominator;
    if (used >= shifted) return false;
    if (shifted - used >= denominator) return true;
    numerator = static_cast<Fixed>(shifted - used);
  }
  return false;
}

}  // namespace depround::sampling
