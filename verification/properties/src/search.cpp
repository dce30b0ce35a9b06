#include "properties/src/search.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "properties/src/cases.hpp"

namespace depround::verification {
namespace {

template <class Case>
rc::Gen<Case> generator_of(std::size_t largest) {
  return [largest](rc::Random random, int size) {
    std::mt19937_64 rng{random.next()};
    const std::size_t limit = std::min(largest, 2 + largest * size / (rc::kNominalSize / 2));
    return rc::shrinkable::shrinkRecur(Case::generate(rng, limit), [](const Case& failed) {
      return rc::seq::fromContainer(failed.shrinks());
    });
  };
}

}  // namespace

template <class Case>
std::optional<Violation> search_for_violation(std::uint64_t seed, int cases, std::size_t largest,
                                              const std::function<void(const Case&)>& verify) {
  const rc::Gen<Case> generator = generator_of<Case>(largest);
  std::optional<Violation> latest;  // Shrinking moves on from each failure, so the last is least.
  const auto holds = [&] {
    const Case input = *generator;
    const Result result = run_check({"", "", [&](Run&) { verify(input); }});
    if (result.violation) {
      latest.emplace(result.violation->property(),
                     result.violation->what() + ("; " + input.describe()));
    }
    return !result.violation;
  };
  // rc::check takes its seed from the environment and prints. This is the call beneath it.
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult outcome =
      rc::detail::checkProperty(rc::detail::toProperty(holds), {}, {seed, cases}, silent, {});
  if (latest || outcome.is<rc::detail::SuccessResult>()) return latest;
  return Violation("cases can be generated", "RapidCheck gave up");
}

template std::optional<Violation> search_for_violation(
    std::uint64_t, int, std::size_t, const std::function<void(const RationalCase&)>&);
template std::optional<Violation> search_for_violation(
    std::uint64_t, int, std::size_t, const std::function<void(const DoubleCase&)>&);

}  // namespace depround::verification
