#pragma once

// Draws over data that are spread across MPI ranks, in rank order. Both functions are collective:
// every rank of the communicator calls them, and a rank may hold no data. Rank 0's key and settings
// count. Each rank exchanges a few hundred bytes with rank 0, whatever it holds.

#include <mpi.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "depround/sampler/errors.hpp"
#include "depround/sampler/key.hpp"
#include "depround/sampler/options.hpp"
#include "depround/sampler/sample.hpp"

namespace depround::mpi {

/// Thrown on every rank, with the same message, when one of them meets bad input.
class RankError : public SamplerError {
 public:
  RankError(int rank, const std::string& cause)
      : SamplerError("rank " + std::to_string(rank) + ": " + cause), rank_(rank) {}

  /// The lowest rank that failed. A fault of the whole, such as no positive weight, is rank 0's.
  [[nodiscard]] int rank() const { return rank_; }

 private:
  int rank_;
};

/// This rank's part, by index in `p`, of the draw that depround::sample gives for the whole.
Sample sample(std::span<const double> p, Key key, MPI_Comm ranks,
              double tolerance = default_tolerance);

/// SSP resampling: how many offspring each of this rank's particles has. They total `n`, which is
/// below 2^48, over all ranks; each is the floor or ceiling of n * weight / (sum of all weights).
std::vector<std::uint64_t> offspring_counts(std::span<const double> weights, std::uint64_t n,
                                            Key key, MPI_Comm ranks);

}  // namespace depround::mpi
