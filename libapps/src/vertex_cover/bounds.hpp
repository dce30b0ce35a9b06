#pragma once

#include <cstddef>
#include <span>

#include "search/search_control.hpp"
#include "vertex_cover/problem.hpp"

// Lower bounds on the number of vertices. Each stays valid when the run expires.
namespace depround::vertex_cover {

/// The least whole number that the proved bound `real` allows.
std::size_t whole_bound(double real);

/// How many of the highest degrees it takes to add up to k or, if that is more, the size of a
/// maximal matching less the slack.
std::size_t quick_bound(const Problem& problem);

/// The relaxation with clique inequalities, or 0 if it finds no clique. `x` solves the paper's
/// relaxation. It stops once it has shown that `known` vertices are needed.
std::size_t clique_bound(const Problem& problem, std::span<const double> x, std::size_t known,
                         const search::SearchControl& control, double time_share);

/// Branch and bound is not tried on larger graphs, where it would seldom finish.
inline constexpr Index most_branching_vertices = 1000;

/// The work that branch and bound may take in one run.
std::size_t branching_effort(const search::SearchControl& control);

/// For a problem without slack or barred vertices: the sum over its connected components of the
/// optimum, where branch and bound finds it, or else of the relaxation with cliques, rounded up.
std::size_t component_bound(const Problem& problem, const search::SearchControl& control,
                            double time_share);

}  // namespace depround::vertex_cover
