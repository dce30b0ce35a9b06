#pragma once

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "depround/sampler.hpp"

namespace depround::testing {

using Values = std::vector<double>;

inline const std::vector<TreeKind> all_tree_kinds{TreeKind::chain, TreeKind::short_tree,
                                                  TreeKind::random_order};

inline Values uniform_values(std::size_t size, double scale = 1) {
  std::mt19937_64 rng{size};
  Values values(size);
  for (double& value : values) value = scale * static_cast<double>(rng() >> 11U) * 0x1p-53;
  return values;
}

/// Vectors that stress different parts of the kernels.
inline std::vector<Values> varied_values(std::size_t size) {
  const Values awkward{0, 1, 0.5, 0.25, -0.0, 1e-300, 0x1p-52, 1 - 0x1p-53, 1e-7, 1 - 1e-7};
  std::mt19937_64 rng{size};
  Values mixed(size);
  Values certain(size);
  for (double& value : mixed) value = awkward[rng() % awkward.size()];
  for (double& value : certain) value = awkward[rng() % 2];
  return {uniform_values(size), uniform_values(size, 1e-4), Values(size, 0.1), mixed, certain};
}

/// Requires a frequency within 5.5 standard errors, which a right one misses once in 26 million.
inline void check_frequency(double hits, double draws, double probability) {
  const double allowed = 5.5 * std::sqrt(draws * probability * (1 - probability));
  BOOST_CHECK_LE(std::abs(hits - draws * probability), allowed + 1e-6);
}

inline void check_marginals(const Values& p, const std::function<Sample(Key)>& draw) {
  constexpr int draws = 10000;
  std::mt19937_64 rng{7};
  Values hits(p.size());
  for (int k = 0; k < draws; ++k) {
    for (const std::size_t i : draw(rng)) ++hits.at(i);
  }
  for (std::size_t i = 0; i < p.size(); ++i) check_frequency(hits[i], draws, p[i]);
}

/// For BOOST_CHECK_EXCEPTION.
inline std::function<bool(const std::exception&)> says(const std::string& phrase) {
  return [phrase](const std::exception& error) {
    return std::string(error.what()).find(phrase) != std::string::npos;
  };
}

}  // namespace depround::testing
