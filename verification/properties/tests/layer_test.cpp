#include "common/layer_test.hpp"

#include "properties/src/layer.hpp"

namespace depround::verification {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr int cases = 150;
#else
constexpr int cases = FuzzOptions{}.cases;
#endif

Check against(const std::string& sampler, const std::string& property) {
  return check_named(properties_layer({.seed = 7, .wrong = &wrong_sampler(sampler)}), property);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_library_has_every_property) {
  expect_all_pass(properties_layer({.seed = 1, .cases = cases}));
}

BOOST_AUTO_TEST_CASE(each_wrong_sampler_is_caught_and_can_be_replayed) {
  for (const WrongSampler& wrong : wrong_samplers()) {
    const Result result = run_check(against(wrong.name, "whole-laws"));
    BOOST_TEST_REQUIRE(result.violation.has_value(), wrong.name << " is caught");
    const std::string witness = result.violation->what();
    BOOST_TEST(witness.ends_with("--seed 7 --cases 1000 --only whole-laws --wrong " + wrong.name));
    expect_violation(against(wrong.name, "whole-laws"), result.violation->property(), witness);
  }
}

BOOST_AUTO_TEST_CASE(a_witness_is_shrunk) {
  expect_violation(against("independent", "whole-laws"), "(A2)", "--tree '(1,2)'");
  expect_violation(against("swapped", "whole-laws"), "(A1)", "--tree '(1,2)'");
  expect_violation(against("biased", "whole-laws"), "(A1)", "--tree '(1,2)'");
  expect_violation(against("independent", "awkward-doubles"), "(A2)", "are chosen, not");
}

}  // namespace depround::verification
