#include "common/rational.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace depround::verification {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

bool fits_64_bits(const Integer& value) {
  constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();
  return value <= largest && value >= -largest;
}

/// Digits with at most one point among them, and then perhaps an exponent.
std::optional<Rational> parse_decimal(std::string_view text) {
  constexpr int largest_exponent = 400;  // Beyond the range of doubles.
  int exponent = 0;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    std::string_view rest = text.substr(mark + 1);
    if (rest.starts_with('+')) rest.remove_prefix(1);
    const auto parsed = std::from_chars(rest.data(), rest.data() + rest.size(), exponent);
    if (parsed.ec != std::errc{} || parsed.ptr != rest.data() + rest.size()) return {};
    if (exponent < -largest_exponent || exponent > largest_exponent) return {};
    text = text.substr(0, mark);
  }
  if (text.empty() || text == ".") return {};
  Rational value;
  bool after_point = false;
  for (const char character : text) {
    if (character == '.' && !std::exchange(after_point, true)) continue;
    if (character < '0' || character > '9') return {};
    value = value * 10 + (character - '0');
    if (after_point) --exponent;
  }
  for (; exponent > 0; --exponent) value *= 10;
  for (; exponent < 0; ++exponent) value *= Rational(1, 10);
  return value;
}

}  // namespace

struct Rational::Big {
  Integer numerator;
  Integer denominator;
};

struct Rational::SharedBig {
  Big value;
  std::atomic<std::size_t> owners = 1;

  static SharedBig* of(Terms big) { return std::bit_cast<SharedBig*>(big.numerator); }
};

void Rational::share(Terms big) { ++SharedBig::of(big)->owners; }

void Rational::release(Terms big) {
  if (--SharedBig::of(big)->owners == 0) delete SharedBig::of(big);
}

Rational::Big Rational::to_big(Terms value) {
  if (value.denominator == 0) return SharedBig::of(value)->value;
  return {value.numerator, value.denominator};
}

Rational::Terms Rational::from_big(Big value) {
  if (fits_64_bits(value.numerator) && fits_64_bits(value.denominator)) {
    return {value.numerator.convert_to<std::int64_t>(),
            value.denominator.convert_to<std::int64_t>()};
  }
  return {std::bit_cast<std::int64_t>(new SharedBig{std::move(value)}), 0};
}

Rational::Terms Rational::big_sum(Terms a, Terms b, int sign) {
  // Most entries of a law are 0.
  if (sign > 0 && a.numerator == 0 && a.denominator == 1) std::swap(a, b);
  if (b.numerator == 0 && b.denominator == 1) {
    if (a.denominator == 0) share(a);
    return a;
  }
  const Big x = to_big(a);
  Big y = to_big(b);
  if (sign < 0) y.numerator = -y.numerator;
  if (x.denominator == y.denominator) return from_big({x.numerator + y.numerator, x.denominator});
  const Integer common = x.denominator == 1 ? x.denominator : gcd(x.denominator, y.denominator);
  const Integer x_scale = y.denominator / common;
  return from_big(
      {x.numerator * x_scale + y.numerator * (x.denominator / common), x.denominator * x_scale});
}

Rational::Terms Rational::big_product(Terms a, Terms b) {
  const Big x = to_big(a);
  const Big y = to_big(b);
  return from_big({x.numerator * y.numerator, x.denominator * y.denominator});
}

Rational::Terms Rational::big_quotient(Terms a, Terms b) {
  const Big x = to_big(a);
  const Big y = to_big(b);
  const int sign = y.numerator.sign();
  if (sign == 0) throw std::domain_error("a rational is divided by 0");
  if (x.denominator == y.denominator) return from_big({x.numerator * sign, y.numerator * sign});
  return from_big({x.numerator * y.denominator * sign, x.denominator * y.numerator * sign});
}

std::strong_ordering Rational::big_order(Terms a, Terms b) {
  const Big x = to_big(a);
  const Big y = to_big(b);
  if (y.numerator == 0) return x.numerator.sign() <=> 0;
  return (x.numerator * y.denominator).compare(y.numerator * x.denominator) <=> 0;
}

Rational Rational::exactly(double value) {
  int exponent = 0;
  const Integer mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  exponent -= 53;
  return Rational(from_big(
      {mantissa * (Integer(1) << std::max(exponent, 0)), Integer(1) << std::max(-exponent, 0)}));
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_decimal(text);
  const auto numerator = parse_decimal(text.substr(0, slash));
  const auto denominator = parse_decimal(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) return {};
  return *numerator / *denominator;
}

std::string Rational::to_string() const {
  const Big value = to_big(terms_);
  const Integer common = gcd(abs(value.numerator), value.denominator);
  std::string numerator = (value.numerator / common).str();
  if (value.denominator == common) return numerator;
  return numerator + "/" + (value.denominator / common).str();
}

double Rational::to_double() const {
  const Big value = to_big(terms_);
  if (value.numerator == 0) return 0;
  const Integer size = abs(value.numerator);
  const int shift = 62 + static_cast<int>(msb(value.denominator)) - static_cast<int>(msb(size));
  const Integer leading = (size << std::max(shift, 0)) / (value.denominator << std::max(-shift, 0));
  return value.numerator.sign() *
         std::ldexp(static_cast<double>(leading.convert_to<std::int64_t>()), -shift);
}

std::int64_t Rational::floor() const {
  const auto [numerator, denominator] = terms_;
  if (!is_big()) return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
  const Big value = to_big(terms_);
  Integer whole = value.numerator / value.denominator;
  if (whole * value.denominator > value.numerator) --whole;
  return Rational(from_big({whole, 1})).terms().first;
}

std::pair<std::int64_t, std::int64_t> Rational::terms() const {
  if (is_big()) throw std::overflow_error(to_string() + " is not held in 64 bits");
  return {terms_.numerator, terms_.denominator};
}

Rational sum_of(const Rationals& values) {
  Rational sum;
  for (const Rational& value : values) sum += value;
  return sum;
}

Rationals over_one_denominator(Rationals values) {
  const Rational sum = sum_of(values);  // Its denominator is the least common multiple.
  const Rational zero = sum * 0;
  for (Rational& value : values) value += zero;
  return values;
}

Rationals parse_rationals(std::string_view text) {
  constexpr std::string_view separators = " ,\t\r\n";
  Rationals values;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;
       at = text.find_first_not_of(separators, at)) {
    const std::string_view entry = text.substr(at, text.find_first_of(separators, at) - at);
    const auto value = Rational::parse(entry);
    if (!value) {
      throw std::invalid_argument(
          fmt::format("entry {} is '{}'; expected a number such as 0.75 or 3/4, with no sign",
                      values.size() + 1, entry));
    }
    values.push_back(*value);
    at += entry.size();
  }
  return over_one_denominator(std::move(values));
}

std::string to_string(const Rationals& values) {
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : " ") + value.to_string();
  return text;
}

}  // namespace depround::verification
