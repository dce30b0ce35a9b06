#pragma once

#include <cstddef>
#include <map>
#include <type_traits>
#include <vector>

namespace depround::verification {

/// A coin for the plain version that walks through every sequence of outcomes, one sequence a run.
template <class Number>
class EnumeratingCoin {
 public:
  bool operator()(std::size_t /*id*/, const Number& numerator, const Number& denominator) {
    if (flips_ == outcomes_.size()) outcomes_.push_back(false);
    const bool heads = outcomes_[flips_++];
    probability_ *= (heads ? numerator : Number(denominator - numerator)) / denominator;
    return heads;
  }

  /// Of the outcomes given since the last `advance`.
  [[nodiscard]] const Number& probability() const { return probability_; }

  /// Moves on to the next sequence; false once there is none.
  bool advance() {
    while (!outcomes_.empty() && outcomes_.back()) outcomes_.pop_back();
    flips_ = 0;
    probability_ = Number(1);
    if (outcomes_.empty()) return false;
    outcomes_.back() = true;
    return true;
  }

 private:
  std::vector<bool> outcomes_;
  std::size_t flips_ = 0;
  Number probability_{1};
};

/// The exact law of run(coin), which may depend on nothing random but `coin`: each result with its
/// probability.
template <class Number, class Run>
auto law_by_enumeration(Run&& run) {
  EnumeratingCoin<Number> coin;
  std::map<std::invoke_result_t<Run&, EnumeratingCoin<Number>&>, Number> law;
  do {
    auto result = run(coin);
    law.try_emplace(std::move(result), 0).first->second += coin.probability();
  } while (coin.advance());
  return law;
}

}  // namespace depround::verification
