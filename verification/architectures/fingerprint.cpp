// Prints one hash of many seeded draws for each instruction set that this processor has.

#include <cstdio>
#include <random>
#include <vector>

#include "depround/sampler.hpp"

namespace {

enum class Shape { uniform, sparse, halves, near_one };

std::vector<double> probabilities(std::size_t size, Shape shape, std::mt19937_64& rng) {
  std::vector<double> p(size);
  for (double& value : p) {
    value = static_cast<double>(rng() >> 11U) * 0x1p-53;
    if (shape == Shape::sparse) value *= 1e-4;
    if (shape == Shape::halves) value = static_cast<double>(rng() % 3) / 2;
    if (shape == Shape::near_one) value = 1 - value * 1e-3;
  }
  return p;
}

std::size_t fingerprint(depround::InstructionSet set) {
  using depround::TreeKind;
  std::mt19937_64 rng{1};
  std::size_t hash = 0;
  const auto mix = [&](std::size_t value) { hash = hash * 1'000'003 + value + 1; };
  for (const std::size_t size : {1, 2, 7, 16, 33, 63, 64, 65, 1000, 1024, 4097, 100'003}) {
    for (const Shape shape : {Shape::uniform, Shape::sparse, Shape::halves, Shape::near_one}) {
      std::vector<double> p = probabilities(size, shape, rng);
      for (const auto tree : {TreeKind::chain, TreeKind::short_tree, TreeKind::random_order}) {
        for (const std::size_t i : depround::sample(p, rng, {.tree = tree, .instruction_set = set}))
          mix(i);
      }
      for (const std::size_t i : depround::Design(p, {.instruction_set = set}).draw(rng)) mix(i);
      p[size / 2] = 1 + 0x1p-52;
      try {
        depround::sample(p, rng, {.instruction_set = set});
      } catch (const depround::InvalidProbability& error) {
        mix(error.index());
      }
    }
  }
  return hash;
}

}  // namespace

int main() {
  for (const auto set : depround::available_instruction_sets()) {
    std::printf("%zx %s\n", fingerprint(set), name_of(set).data());
  }
}
