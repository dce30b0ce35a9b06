#include <cstdio>
#include <depround/mpi.hpp>
#include <random>
#include <vector>

int main() {
  MPI_Init(nullptr, nullptr);
  const std::vector<double> p{0.9, 0.6, 0.3, 0.2};
  std::mt19937_64 rng{42};
  const auto chosen = depround::mpi::sample(p, rng, MPI_COMM_WORLD);
  std::puts(chosen.count() == 2 ? "ok" : "wrong count");
  MPI_Finalize();
}
