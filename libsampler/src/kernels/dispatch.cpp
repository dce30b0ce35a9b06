#include <array>
#include <string>

#include "depround/sampler/errors.hpp"
#include "kernels/kernels.hpp"

namespace depround {

std::vector<InstructionSet> available_instruction_sets() {
  std::vector<InstructionSet> sets;
  for (const auto set : {InstructionSet::avx512, InstructionSet::avx2, InstructionSet::neon}) {
    if (sampling::vector_kernels(set) != nullptr) sets.push_back(set);
  }
  sets.push_back(InstructionSet::portable);
  return sets;
}

std::string_view name_of(InstructionSet set) {
  constexpr std::array<std::string_view, 4> names{"portable", "avx2", "avx512", "neon"};
  return names.at(static_cast<std::size_t>(set));
}

namespace sampling {
namespace {

const Kernels* kernels_if_available(InstructionSet set) {
  return set == InstructionSet::portable ? &portable_kernels : vector_kernels(set);
}

}  // namespace

const Kernels& kernels_for(std::optional<InstructionSet> set, std::size_t size) {
  static const Kernels* const widest = kernels_if_available(available_instruction_sets().front());
  // Less than a word is over before 512-bit units pay for their latency.
  static const Kernels* const narrower = vector_kernels(InstructionSet::avx2);
  if (!set) return size < word_bits && narrower != nullptr ? *narrower : *widest;
  if (const Kernels* kernels = kernels_if_available(*set)) return *kernels;
  throw SamplerError("the instruction set " + std::string(name_of(*set)) +
                     " is not available here");
}

}  // namespace sampling
}  // namespace depround
