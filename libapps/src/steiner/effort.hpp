#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>

#include "search/search_control.hpp"

namespace depround::steiner {

using Rng = std::mt19937_64;

/// A random position below `count`.
inline std::size_t random_below(std::size_t count, Rng& rng) { return rng() % count; }

/// A random number in [0, 1).
inline double random_fraction(Rng& rng) { return static_cast<double>(rng() >> 11U) * 0x1p-53; }

/// One thread's allowance of work. A step is about the work of scanning one arc.
class Effort {
 public:
  using Steps = std::uint64_t;
  static constexpr Steps unlimited = std::numeric_limits<Steps>::max();

  /// Also ends once `time_share` of the run's time limit has passed.
  explicit Effort(const search::SearchControl& control, Steps limit = unlimited,
                  double time_share = 1)
      : control_(&control), limit_(limit), time_share_(time_share) {}

  /// An allowance of its own on the same clock, whose steps count here too. It must not outlive
  /// this one.
  [[nodiscard]] Effort part(Steps limit) {
    Effort piece(*control_, limit, time_share_);
    piece.whole_ = this;
    return piece;
  }

  void spend(Steps steps) {
    for (Effort* effort = this; effort != nullptr; effort = effort->whole_) effort->used_ += steps;
  }

  /// True at the time limit or after an interrupt. Cheap enough for inner loops.
  [[nodiscard]] bool expired() {
    constexpr Steps between_looks_at_the_clock = 20'000;
    if (!expired_ && used_ >= next_look_) {
      next_look_ = used_ + between_looks_at_the_clock;
      expired_ = control_->expired(time_share_);
    }
    return expired_;
  }

  [[nodiscard]] bool spent() { return used_ >= limit_ || expired(); }
  [[nodiscard]] Steps used() const { return used_; }
  [[nodiscard]] Steps left() const { return limit_ - std::min(used_, limit_); }
  [[nodiscard]] const search::SearchControl& control() const { return *control_; }
  [[nodiscard]] double time_share() const { return time_share_; }

 private:
  const search::SearchControl* control_;
  Effort* whole_ = nullptr;
  Steps limit_;
  double time_share_;
  Steps used_ = 0;
  Steps next_look_ = 0;
  bool expired_ = false;
};

}  // namespace depround::steiner
