// A bootstrap particle filter that tracks a random walk, with its particles spread over the ranks.
//
//     mpirun -n 4 build/bin/particle_filter
//
// Offspring stay on their parent's rank. A long run would also even the ranks out now and then.

#include <array>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>

#include "depround/mpi.hpp"

namespace {

constexpr std::uint64_t population = 100'000;
constexpr double noise = 0.5;

std::vector<double> resampled(const std::vector<double>& particles, double observation,
                              std::mt19937_64& rng) {
  std::vector<double> weights;
  weights.reserve(particles.size());
  for (const double x : particles) {
    weights.push_back(std::exp(-std::pow((x - observation) / noise, 2) / 2));
  }
  const auto counts = depround::mpi::offspring_counts(weights, population, rng, MPI_COMM_WORLD);
  std::vector<double> offspring;
  for (std::size_t i = 0; i < particles.size(); ++i) {
    offspring.insert(offspring.end(), counts[i], particles[i]);
  }
  return offspring;
}

double gaussian(std::mt19937_64& rng) { return std::normal_distribution<double>{}(rng); }

void track(int rank, int ranks) {
  std::mt19937_64 world{1};  // The same on every rank, so that all observe one walk.
  std::mt19937_64 rng(2 + rank);
  std::vector<double> particles((population + rank) / ranks, 0.0);
  double truth = 0;
  for (int step = 1; step <= 5; ++step) {
    truth += gaussian(world);
    for (double& x : particles) x += gaussian(rng);
    particles = resampled(particles, truth + noise * gaussian(world), rng);

    std::array<double, 2> count_and_sum{static_cast<double>(particles.size()), 0};
    for (const double x : particles) count_and_sum[1] += x;
    MPI_Allreduce(MPI_IN_PLACE, count_and_sum.data(), 2, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    const auto [count, sum] = count_and_sum;
    if (rank != 0) continue;
    std::printf("step %d: %.0f particles, estimate %6.3f, truth %6.3f\n", step, count, sum / count,
                truth);
  }
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int status = 0;
  try {
    track(rank, ranks);
  } catch (const depround::mpi::RankError& error) {
    if (rank == 0) std::fprintf(stderr, "%s\n", error.what());
    status = 2;
  }
  MPI_Finalize();
  return status;
}
