#pragma once

#include <cstddef>
#include <optional>

#include "coverage/dual_bound.hpp"
#include "coverage/model.hpp"
#include "search/search_control.hpp"

namespace depround::coverage {

using Fractions = Table<Set, double>;

/// What is known about the LP of section 3.2, however early its solver stopped.
struct Relaxation {
  Fractions z{};     ///< Within all budgets, up to rounding errors.
  double value = 0;  ///< The sum of w_i x_i, where x_i = min(1, sum of z_j over the sets of i).
  DualBound dual{};
  std::size_t steps = 0;  ///< That finding it took; see Walk::steps.
};

/// A guess at both solutions. Either may be infeasible.
struct WarmStart {
  Fractions z{};
  Table<Element, double> shares{};
};

struct RelaxOptions {
  double gap = 1e-4;      ///< Between value and bound, as a share.
  std::size_t steps = 0;  ///< About the most to take; see steps_for().
  double time_share = 1;
  std::optional<double> cutoff{};  ///< Stop once the bound is down to this.
  std::optional<WarmStart> start{};
};

/// The steps that this many iterations of the first-order method take on all of `model`.
std::size_t steps_for(const Model& model, std::size_t iterations);

/// Solves the LP of a model that restrict() made. If few of many sets can be chosen, it is solved
/// on a growing pool of them.
Relaxation relax(const Model& model, const search::SearchControl& control,
                 const RelaxOptions& options);

/// `selection` as an LP solution, with quick_bound().
Relaxation relaxation_at(const Model& model, const Selection& selection);

// Carry LP solutions between a model and a part of it.
Table<Element, double> lift_shares(const Part& part, const Table<Element, double>& shares);
Fractions lift_fractions(const Model& whole, const Part& part, const Fractions& z);
WarmStart lower_start(const Model& whole, const Part& part, const Fractions& z,
                      const Table<Element, double>& shares);

}  // namespace depround::coverage
