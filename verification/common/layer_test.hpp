#pragma once

// For the Boost.Test suites only.

#include <boost/test/unit_test.hpp>

#include "common/check.hpp"

namespace depround::verification {

inline void expect_passed(const Result& result) {
  BOOST_TEST_MESSAGE(result.name << ": " << result.seconds << " s");
  if (result.violation) {
    BOOST_ERROR(result.name << " breaks " << result.violation->property() << ": "
                            << result.violation->what());
  } else {
    BOOST_TEST((!result.counts.empty() && result.counts.front().second > 0),
               result.name << " checked something");
  }
}

inline std::vector<Result> expect_all_pass(const Layer& layer) {
  std::vector<Result> results = run_layer(layer);
  BOOST_TEST(!results.empty());
  for (const Result& result : results) expect_passed(result);
  return results;
}

/// Expects `check` to name `property`, with `phrase` in its witness.
inline void expect_violation(const Check& check, const std::string& property,
                             const std::string& phrase) {
  const Result result = run_check(check);
  BOOST_TEST_REQUIRE(result.violation.has_value(),
                     check.name << " finds " << property << " broken");
  const std::string witness = result.violation->what();
  BOOST_TEST(result.violation->property() == property, result.violation->property() << witness);
  BOOST_TEST(witness.find(phrase) != std::string::npos, witness << " holds " << phrase);
}

inline Check check_named(const Layer& layer, const std::string& name) {
  for (const Check& check : layer.checks) {
    if (check.name == name) return check;
  }
  throw std::invalid_argument("there is no check called " + name);
}

}  // namespace depround::verification
