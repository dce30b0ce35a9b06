#include "statistical/src/observations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace depround::verification {

std::size_t group_of(Grouping grouping, std::size_t element, double probability) {
  if (grouping == Grouping::by_position) return element % group_count;
  return std::min(group_count - 1, static_cast<std::size_t>(probability * group_count));
}

std::string group_text(Grouping grouping, std::size_t group) {
  if (grouping == Grouping::by_position) {
    return fmt::format("every {}th element from {} on", group_count, group + 1);
  }
  return fmt::format("the elements with p from {0}/{2} to {1}/{2}", group, group + 1, group_count);
}

Values group_sums(Grouping grouping, const Values& p) {
  Values sums(group_count);
  for (std::size_t i = 0; i < p.size(); ++i) sums[group_of(grouping, i, p[i])] += p[i];
  return sums;
}

std::vector<std::size_t> elements_to_watch(const Values& p, double margin) {
  constexpr std::size_t runs = 1024;
  constexpr std::size_t run_length = 4;
  std::vector<std::size_t> uncertain;
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (p[i] > margin && p[i] < 1 - margin) uncertain.push_back(i);
  }
  if (uncertain.size() <= runs * run_length) return uncertain;
  std::vector<std::size_t> watched;
  for (std::size_t run = 0; run < runs; ++run) {
    const auto first = uncertain.begin() + run * uncertain.size() / runs;
    watched.insert(watched.end(), first, first + run_length);
  }
  return watched;
}

Observations::Observations(Values p, std::vector<std::size_t> watched)
    : p_(std::move(p)),
      watched_(std::move(watched)),
      elements_(p_.size()),
      columns_(watched_.size()) {
  for (std::size_t i = 0; i < p_.size(); ++i) {
    for (std::size_t k = 0; k < groupings.size(); ++k) {
      elements_[i].groups[k] = static_cast<std::uint8_t>(group_of(groupings[k], i, p_[i]));
    }
  }
  for (std::size_t place = 0; place < watched_.size(); ++place) {
    elements_[watched_[place]].place = static_cast<std::int16_t>(place);
  }
}

void Observations::add(const Sample& chosen) {
  const std::size_t bit = draws_.size() % 64;
  if (bit == 0) {
    for (Column& column : columns_) column.push_back(0);
  }
  Draw draw;
  ByGroup<std::uint32_t> counts{};
  for (const std::size_t i : chosen) {
    Element& element = elements_.at(i);
    ++element.times_chosen;
    for (std::size_t k = 0; k < groupings.size(); ++k) ++counts[k][element.groups[k]];
    draw.weight += p_[i];
    draw.repeated += previous_.contains(i) ? 1 : 0;
    if (element.place >= 0) columns_[element.place].back() |= std::uint64_t{1} << bit;
  }
  for (std::size_t k = 0; k < groupings.size(); ++k) {
    for (std::size_t g = 0; g < group_count; ++g) chosen_in_[k][g].push_back(counts[k][g]);
  }
  draws_.push_back(draw);
  previous_ = chosen;
}

std::string Observations::watched_text(std::span<const std::size_t> places) const {
  std::string text;
  for (const std::size_t place : places) {
    text += fmt::format("{}{}", text.empty() ? '{' : ',', watched_[place] + 1);
  }
  return text + '}';
}

std::size_t Observations::pattern(std::span<const std::size_t> places, std::size_t draw) const {
  std::size_t bits = 0;
  for (std::size_t k = 0; k < places.size(); ++k) {
    bits |= (columns_[places[k]][draw / 64] >> (draw % 64) & 1U) << k;
  }
  return bits;
}

Observations::Column Observations::all_draws() const {
  Column all(draws_.size() / 64, ~std::uint64_t{0});
  if (draws_.size() % 64 != 0) all.push_back((std::uint64_t{1} << (draws_.size() % 64)) - 1);
  return all;
}

std::uint64_t Observations::keep_where(const Column& draws, std::size_t place, bool value,
                                       Column& kept) const {
  const std::uint64_t flip = value ? 0 : ~std::uint64_t{0};
  const Column& column = columns_[place];
  kept.resize(draws.size());
  std::uint64_t count = 0;
  for (std::size_t w = 0; w < draws.size(); ++w) {
    kept[w] = draws[w] & (column[w] ^ flip);
    count += std::popcount(kept[w]);
  }
  return count;
}

}  // namespace depround::verification
