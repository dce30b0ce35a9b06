#include "properties/src/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/law.hpp"
#include "common/random.hpp"
#include "depround/sampler/options.hpp"

namespace depround::verification {
namespace {

template <class Value>
Value one_of(std::mt19937_64& rng, std::initializer_list<Value> values) {
  return values.begin()[rng() % values.size()];
}

/// Copies of `whole` that each lack a run of entries, longest runs first. One entry always stays.
template <class Case>
std::vector<Case> without_entries(const Case& whole) {
  std::vector<Case> smaller;
  for (std::size_t run = whole.entries.size() / 2; run > 0; run /= 2) {
    for (std::size_t start = 0; start + run <= whole.entries.size(); start += run) {
      auto& entries = smaller.emplace_back(whole).entries;
      entries.erase(entries.begin() + start, entries.begin() + start + run);
    }
  }
  return smaller;
}

RationalCase::Entry random_fraction(std::mt19937_64& rng, std::int64_t denominator,
                                    const std::vector<RationalCase::Entry>& earlier) {
  if (!earlier.empty() && rng() % 4 == 0) {  // A tie, or a pair that sums to 1.
    const RationalCase::Entry& other = earlier[rng() % earlier.size()];
    return {one_of(rng, {other.numerator, other.denominator - other.numerator}), other.denominator};
  }
  if (rng() % 4 == 0) {
    return {one_of<std::int64_t>(rng, {0, 1, denominator - 1, denominator}), denominator};
  }
  return {static_cast<std::int64_t>(rng() % (denominator + 1)), denominator};
}

double awkward_double(std::mt19937_64& rng) {
  const double ratio = 1 / static_cast<double>(1 + rng() % 12);
  const double tiny = std::ldexp(1 + uniform(rng), -1 - static_cast<int>(rng() % 1074));
  const double small = std::ldexp(1.0, -static_cast<int>(rng() % 56));
  const double decimal = static_cast<double>(rng() % 11) / 10;
  const double any = uniform(rng);
  const double value =
      one_of(rng, {0.0, -0.0, 1.0, ratio, tiny, small, 1 - small, decimal, any, 0.3333333,
                   static_cast<double>(static_cast<float>(ratio)), 5e-324, 0x1.8p-53});
  return rng() % 4 == 0 ? std::nextafter(value, one_of(rng, {0.0, 1.0})) : value;
}

}  // namespace

RationalCase RationalCase::generate(std::mt19937_64& rng, std::size_t largest_t) {
  const auto small = [&] { return static_cast<std::int64_t>(2 + rng() % 11); };
  const auto shared = one_of<std::int64_t>(rng, {small(), 100, 1000003, units_in_one});
  const bool mixed = rng() % 4 == 0;
  RationalCase result{{}, rng() % 2 == 0};
  for (std::size_t t = 1 + rng() % largest_t; result.entries.size() < t;) {
    Entry entry = random_fraction(rng, mixed ? small() : shared, result.entries);
    entry.graft = {rng() % (2 * t), rng() % 2 == 0};
    entry.in_subset = rng() % t < 3;
    result.entries.push_back(entry);
  }
  return result;
}

std::vector<RationalCase> RationalCase::shrinks() const {
  std::vector<RationalCase> simpler = without_entries(*this);
  if (whole_sum) simpler.emplace_back(*this).whole_sum = false;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& entry = entries[i];
    const auto changed = [&]() -> Entry& { return simpler.emplace_back(*this).entries[i]; };
    // The nearest fraction with a smaller denominator.
    const double value = static_cast<double>(entry.numerator) / entry.denominator;
    for (const std::int64_t denominator : {1, 2, 3, 4, 5, 10, 100, 10000}) {
      if (denominator >= entry.denominator) break;
      changed() = {std::llround(value * denominator), denominator, entry.graft, entry.in_subset};
    }
    if (entry.graft.place != 0 || entry.graft.goes_first) changed().graft = {};
    if (entry.in_subset) changed().in_subset = false;
  }
  return simpler;
}

Rationals RationalCase::p() const {
  Rationals values;
  for (const Entry& entry : entries) values.emplace_back(entry.numerator, entry.denominator);
  if (whole_sum) {
    values.pop_back();
    values.push_back(sum_of(values).ceil() - sum_of(values));
  }
  return over_one_denominator(std::move(values));
}

PairingTree RationalCase::tree() const {
  std::vector<Graft> grafts;
  grafts.reserve(entries.size());
  for (const Entry& entry : entries) grafts.push_back(entry.graft);
  return grow_tree(grafts);
}

std::vector<bool> RationalCase::subset() const {
  std::vector<bool> members;
  members.reserve(entries.size());
  for (const Entry& entry : entries) members.push_back(entry.in_subset);
  return members;
}

std::string RationalCase::describe() const { return input_text(p(), tree()); }

DoubleCase DoubleCase::generate(std::mt19937_64& rng, std::size_t most_entries) {
  DoubleCase result;
  for (std::size_t count = 1 + rng() % most_entries; result.entries.size() < count;) {
    const std::size_t longest = rng() % 400 == 0 ? 40000 : one_of(rng, {1, 1, 12, 12, 130, 600});
    result.entries.push_back({awkward_double(rng), 1 + rng() % longest});
  }
  if (rng() % 2 == 0) {
    result.miss = one_of(rng, {0.0, 0x1p-52, 0.999e-6, 1.001e-6, 0.5});
    *result.miss *= one_of(rng, {-1, 1});
  }
  result.tolerance = one_of(rng, {default_tolerance, default_tolerance, 0.0, 0.5});
  result.key = rng();
  return result;
}

std::vector<DoubleCase> DoubleCase::shrinks() const {
  std::vector<DoubleCase> simpler = without_entries(*this);
  if (miss) simpler.emplace_back(*this).miss.reset();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    for (std::size_t fewer = entries[i].times / 2; fewer > 0; fewer /= 2) {
      simpler.emplace_back(*this).entries[i].times -= fewer;
    }
    for (const double steps : {1, 2, 16, 1024}) {
      const double rounded = std::round(entries[i].value * steps) / steps;
      if (rounded == entries[i].value) break;
      simpler.emplace_back(*this).entries[i].value = rounded;
    }
  }
  return simpler;
}

Values DoubleCase::p() const {
  Values values;
  for (const Entry& entry : entries) values.insert(values.end(), entry.times, entry.value);
  if (miss) {
    const double filler = 1 - AllowedCount::of(values, 0).fraction + *miss;
    values.push_back(filler - std::floor(filler));
  }
  return values;
}

std::string DoubleCase::describe() const {
  std::string text = "values";
  for (const Entry& entry : entries) text += fmt::format(" {} x {},", entry.times, entry.value);
  if (miss) text += fmt::format(" 1 x {},", p().back());
  return text + fmt::format(" tolerance {}, key {}", tolerance, key);
}

}  // namespace depround::verification
