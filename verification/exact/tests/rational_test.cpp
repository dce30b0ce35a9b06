// The exact layer is only as sound as its arithmetic.

#include "common/rational.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/test/unit_test.hpp>
#include <limits>
#include <random>

namespace depround::verification {
BOOST_AUTO_TEST_SUITE(rationals)

BOOST_AUTO_TEST_CASE(they_agree_with_cpp_rational_on_both_sides_of_overflow) {
  using Reference = boost::multiprecision::cpp_rational;
  std::mt19937_64 rng{1};
  const auto positive = [&] {
    const auto value = static_cast<std::int64_t>(rng() >> (1 + rng() % 63));
    return rng() % 8 == 0 ? std::numeric_limits<std::int64_t>::max()
                          : std::max<std::int64_t>(value, 1);
  };
  for (int round = 0; round < 1500; ++round) {
    const std::int64_t shared = positive();
    Rational value(1, shared);
    Reference expected = Reference(1) / Reference(shared);
    for (int step = 0; step < 5; ++step) {
      const std::int64_t numerator = rng() % 4 == 0 ? -positive() : positive();
      const std::int64_t denominator = rng() % 2 == 0 ? shared : rng() % 2 == 0 ? 1 : positive();
      const Rational other(numerator, denominator);
      const Reference reference = Reference(numerator) / Reference(denominator);
      BOOST_TEST_REQUIRE((value < other) == (expected.compare(reference) < 0));
      switch (rng() % 4) {
        case 0:
          value += other;
          expected += reference;
          break;
        case 1:
          value = value - other;
          expected -= reference;
          break;
        case 2:
          value *= other;
          expected *= reference;
          break;
        default:
          value = value / other;
          expected /= reference;
      }
      BOOST_TEST_REQUIRE(value.to_string() == expected.str());
    }
  }
}

BOOST_AUTO_TEST_CASE(text_and_doubles_convert_exactly) {
  BOOST_TEST(to_string(parse_rationals(" 0.75, 6/8 75e-2\t.5 1E+1 010 0")) ==
             "3/4 3/4 3/4 1/2 10 10 0");
  for (const char* bad : {"", ".", "1/0", "-1", "1.2.3", "1e", "1e999", "1/2/3", "0x1", "nan"}) {
    BOOST_TEST(!Rational::parse(bad).has_value(), bad);
  }
  BOOST_TEST(Rational::exactly(0.1).to_string() == "3602879701896397/36028797018963968");
  for (const double value : {0.0, 0.1, -3.5, 1e-300, 5e-324, 1e300}) {
    BOOST_TEST(Rational::exactly(value).to_double() == value);
  }
  BOOST_TEST(Rational(-7, 2).floor() == -4);
  BOOST_TEST(Rational(7, 2).ceil() == 4);
  BOOST_TEST(Rational::exactly(-1e-300).floor() == -1);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace depround::verification
