#pragma once

// Theorem 3.1: for weights a_i in [0, 1] and any draw that has (A3), the sum of a_i X_i is as
// concentrated as if the X_i were independent. Each throws SamplerError outside its stated range.

namespace depround {

/// (i) If the mean is at most `mu`, Pr[sum >= mu (1 + delta)] is at most this. mu, delta >= 0.
double upper_tail_bound(double mu, double delta);

/// (ii) If the mean is at least `mu`, Pr[sum <= mu (1 - delta)] is at most this. 0 <= delta <= 1.
double lower_tail_bound(double mu, double delta);

}  // namespace depround
