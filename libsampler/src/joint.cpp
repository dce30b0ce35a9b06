#include "depround/sampler/joint.hpp"

#include "checks.hpp"
#include "depround/sampler/errors.hpp"
#include "depround/sampler/plain_joint.hpp"

namespace depround {
namespace {

double probability_all_are(bool value, std::span<const double> p, const PairingTree& tree,
                           std::span<const std::size_t> subset, const SampleOptions& options) {
  sampling::require_default_tree(options);
  const sampling::DrawInput input(p, options);
  std::vector<bool> in_set(p.size());
  for (const std::size_t index : subset) {
    if (index >= p.size()) {
      throw SamplerError("the subset holds index " + std::to_string(index) + ", but there are " +
                         std::to_string(p.size()) + " probabilities");
    }
    in_set[index] = true;
  }
  return plain::probability_all_equal(quantised(input.kernels(), input.p()), tree, in_set, value,
                                      input.tolerance());
}

}  // namespace

double probability_all_chosen(std::span<const double> p, const PairingTree& tree,
                              std::span<const std::size_t> subset, const SampleOptions& options) {
  return probability_all_are(true, p, tree, subset, options);
}

double probability_none_chosen(std::span<const double> p, const PairingTree& tree,
                               std::span<const std::size_t> subset, const SampleOptions& options) {
  return probability_all_are(false, p, tree, subset, options);
}

std::vector<double> pairwise_probabilities(std::span<const double> p, const PairingTree& tree,
                                           const SampleOptions& options) {
  sampling::require_default_tree(options);
  const sampling::DrawInput input(p, options);
  return plain::pairwise_probabilities(quantised(input.kernels(), input.p()), tree,
                                       input.tolerance());
}

}  // namespace depround
