#include "exact/src/inputs.hpp"

#include <algorithm>
#include <array>

#include "common/random.hpp"

namespace depround::verification {
namespace {

/// Steps through all lists of digits from 0 to `highest`; false after the last.
bool next_digits(std::vector<int>& digits, int highest) {
  for (int& digit : digits) {
    if (digit++ < highest) return true;
    digit = 0;
  }
  return false;
}

/// Each partition once, as labels that are numbered in the order in which they first appear.
std::vector<std::vector<int>> all_partitions(std::size_t t) {
  std::vector<std::vector<int>> partitions{{0}};
  while (partitions.front().size() < t) {
    std::vector<std::vector<int>> longer;
    for (const std::vector<int>& labels : partitions) {
      for (int next = *std::max_element(labels.begin(), labels.end()) + 1; next >= 0; --next) {
        longer.emplace_back(labels).push_back(next);
      }
    }
    partitions = std::move(longer);
  }
  return partitions;
}

bool refines(const std::vector<int>& inner, const std::vector<int>& outer) {
  for (std::size_t i = 0; i < inner.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (inner[i] == inner[j] && outer[i] != outer[j]) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Rationals> grid_vectors(std::size_t t, const std::vector<int>& denominators) {
  std::vector<Rationals> vectors;
  for (auto d = denominators.begin(); d != denominators.end(); ++d) {
    std::vector<int> numerators(t);
    const auto is_on_grid = [&](int other) {
      return std::all_of(numerators.begin(), numerators.end(),
                         [&](int numerator) { return numerator * other % *d == 0; });
    };
    do {
      if (std::any_of(denominators.begin(), d, is_on_grid)) continue;
      Rationals& p = vectors.emplace_back();
      for (const int numerator : numerators) p.emplace_back(numerator, *d);
    } while (next_digits(numerators, *d));
  }
  return vectors;
}

std::vector<Rationals> varied_vectors(std::size_t t) {
  std::vector<Rationals> vectors;
  for (const char* text : {"1/2 0 1/3 1 1/2 2/3 1",                              //
                           "3/7 3/7 3/7 3/7 3/7 3/7 3/7",                        //
                           "1/10 9/10 3/10 7/10 2/5 3/5 1/2",                    //
                           "0.000001 0.999999 1/2 1/4 3/4 0.999999 0",           //
                           "0.000001 0.999998 0.000002 0.999999 1 0.001 0.999",  //
                           "1/17 15/17 5/17 7/17 11/17 9/17 3/17",               //
                           "9/10 4/5 9/10 7/10 19/20 17/20 9/10",                //
                           "1/20 1/10 3/20 1/20 1/5 1/10 1/4"}) {
    vectors.emplace_back(parse_rationals(text)).resize(t);
  }
  return vectors;
}

std::vector<Rationals> varied_vectors_of_six() {
  std::vector<Rationals> vectors;
  for (const Rationals& whole : varied_vectors(7)) {
    for (std::size_t left_out = 0; left_out < whole.size(); ++left_out) {
      Rationals p = whole;
      p.erase(p.begin() + left_out);
      if (std::find(vectors.begin(), vectors.end(), p) == vectors.end()) vectors.push_back(p);
    }
  }
  return vectors;
}

Rationals long_vector(std::size_t t) {
  // No two of these are equal, or sum to 1.
  if (t == 8) return parse_rationals("1/23 2/23 7/23 11/23 15/23 17/23 19/23 20/23");
  // The first t - 1 odd numbers add up to (t - 1)^2.
  const auto size = static_cast<std::int64_t>(t);
  const std::int64_t denominator = 2 * size + 1;
  Rationals p;
  for (std::int64_t i = 1; i < size; ++i) p.emplace_back(2 * i - 1, denominator);
  p.emplace_back(denominator - (size - 1) * (size - 1) % denominator, denominator);
  return p;
}

std::vector<Nesting> all_nestings(std::size_t t) {
  const std::vector<std::vector<int>> partitions = all_partitions(t);
  std::vector<Nesting> nestings;
  for (const std::vector<int>& outer : partitions) {
    for (const std::vector<int>& inner : partitions) {
      if (refines(inner, outer)) nestings.push_back({outer, inner});
    }
  }
  return nestings;
}

std::vector<Values> kernel_vectors(std::size_t t) {
  constexpr std::array<double, 12> awkward{0,       1,       0.5,         0.25,    -0.0,     1e-300,
                                           0x1p-52, 0x1p-16, 1 - 0x1p-53, 0x1p-15, 1 - 1e-7, 1e-7};
  std::mt19937_64 rng{t};
  std::vector<Values> vectors{dense_vector(t), Values(t, 0.1), {}, {}, {}, {}};
  for (std::size_t i = 0; i < t; ++i) {
    vectors[2].push_back(uniform(rng) * 1e-4);
    vectors[3].push_back(1 - uniform(rng) * 1e-4);
    vectors[4].push_back(awkward[rng() % awkward.size()]);
    // One survivor outlasts whole words and blocks.
    vectors[5].push_back(i % 1500 == 0 ? 0.3 : static_cast<double>(rng() % 2));
  }
  return vectors;
}

Values to_doubles(const Rationals& p) {
  Values values;
  for (const Rational& probability : p) values.push_back(probability.to_double());
  return values;
}

Rationals in_units(const Values& p) {
  Rationals rounded;
  rounded.reserve(p.size());
  for (const double probability : p) rounded.emplace_back(nearest_units(probability), units_in_one);
  return rounded;
}

}  // namespace depround::verification
