#include <cstdio>
#include <depround/sampler.hpp>
#include <random>
#include <vector>

int main() {
  const std::vector<double> p{0.9, 0.6, 0.3, 0.2};
  std::mt19937_64 rng{42};
  const depround::Design design{p};
  const bool right = depround::sample(p, rng).count() == 2 && design.draw(rng).count() == 2;
  std::puts(right ? "ok" : "wrong count");
}
