#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/examples.hpp"
#include "depround/sampler/sample.hpp"

namespace depround::verification {

/// Two ways to put the elements in groups. A fault in one vector lane shows in the first, and a
/// fault in one case of `simplify` in the second.
enum class Grouping { by_position, by_probability };
inline constexpr std::array groupings{Grouping::by_position, Grouping::by_probability};
inline constexpr std::size_t group_count = 16;

std::size_t group_of(Grouping grouping, std::size_t element, double probability);
std::string group_text(Grouping grouping, std::size_t group);
/// The sum of `p` in each group.
Values group_sums(Grouping grouping, const Values& p);

/// Joint tests look at watched elements only, and name them by their place in this list: all whose
/// probability is more than `margin` from 0 and 1 or, beyond 4,096, evenly spread runs of four.
std::vector<std::size_t> elements_to_watch(const Values& p, double margin);

/// What the tests need from a series of draws.
class Observations {
 public:
  struct Draw {
    double weight = 0;           ///< The sum of p over the chosen elements.
    std::uint32_t repeated = 0;  ///< How many of them the draw before chose too.
  };
  /// Bit r is for draw r.
  using Column = std::vector<std::uint64_t>;

  Observations(Values p, std::vector<std::size_t> watched);
  void add(const Sample& chosen);

  [[nodiscard]] const Values& p() const { return p_; }
  [[nodiscard]] const std::vector<Draw>& draws() const { return draws_; }
  /// For each draw, how many it chose from a group.
  [[nodiscard]] const std::vector<std::uint32_t>& chosen_in(Grouping grouping,
                                                            std::size_t group) const {
    return chosen_in_[static_cast<std::size_t>(grouping)][group];
  }
  [[nodiscard]] std::uint64_t times_chosen(std::size_t element) const {
    return elements_[element].times_chosen;
  }

  [[nodiscard]] std::size_t watched() const { return watched_.size(); }
  [[nodiscard]] double watched_probability(std::size_t place) const { return p_[watched_[place]]; }
  /// As "{3,5}", counting elements from 1.
  [[nodiscard]] std::string watched_text(std::span<const std::size_t> places) const;
  /// Bit k is whether draw `draw` chose the element at places[k].
  [[nodiscard]] std::size_t pattern(std::span<const std::size_t> places, std::size_t draw) const;

  [[nodiscard]] Column all_draws() const;
  /// Puts in `kept` those of `draws` in which the element at `place` is `value`, and counts them.
  std::uint64_t keep_where(const Column& draws, std::size_t place, bool value, Column& kept) const;

 private:
  template <class Value>
  using ByGroup = std::array<std::array<Value, group_count>, groupings.size()>;

  struct Element {
    std::uint32_t times_chosen = 0;
    std::int16_t place = -1;
    std::array<std::uint8_t, groupings.size()> groups{};
  };

  Values p_;
  std::vector<std::size_t> watched_;
  std::vector<Element> elements_;
  std::vector<Column> columns_;  // By place.
  std::vector<Draw> draws_;
  ByGroup<std::vector<std::uint32_t>> chosen_in_;
  Sample previous_;
};

}  // namespace depround::verification
