#pragma once

// Test statistics and their null laws. Matrices are stored by rows.

#include <cstdint>
#include <vector>

#include "common/examples.hpp"

namespace depround::verification {

/// Pr[Binomial(trials, probability) >= hits] if `upper`, and else Pr[... <= hits]. Exact.
double binomial_tail(std::uint64_t hits, std::uint64_t trials, double probability, bool upper);

/// The z that a standard normal exceeds with this probability.
double normal_quantile_above(double probability);

struct Statistic {
  double value = 0;
  int degrees = 0;  ///< Of freedom; 0 if there was nothing to compare.
  double p_value = 1;
};

Statistic chi_square(double value, int degrees);

/// The likelihood-ratio chi-square of a multinomial, which holds its law further into the tail than
/// Pearson's. Rare cells are merged. A count in a cell of probability 0 gives a p-value of 0.
Statistic goodness_of_fit(const Values& counts, const Values& probabilities);

/// Wald's chi-square for the sum, over `draws` draws, of a vector with mean 0 and this covariance.
/// It leaves out directions in which the sum varies too little to be near normal.
Statistic wald(const Values& sum, const Values& covariance, std::size_t draws);

/// Hotelling's T^2 for whether the rows, one a draw, have mean 0: Wald's statistic with an
/// estimated covariance, and so with an F law.
Statistic hotelling(const Values& rows, std::size_t columns);

/// Student's test of mean 0 against a higher one.
Statistic mean_above_zero(const Values& values);

/// Kolmogorov's distance from the uniform law; the p-value is the Dvoretzky-Kiefer-Wolfowitz bound.
Statistic uniformity(Values p_values);

}  // namespace depround::verification
