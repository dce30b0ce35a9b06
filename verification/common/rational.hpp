#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace depround::verification {

/// An exact rational of any size. It lives in two 64-bit integers until an operation would
/// overflow, and then in Boost.Multiprecision's. Terms are not reduced: the numbers in a law share
/// their denominators, and cpp_rational spends nearly all its time finding that out again.
class Rational {
 public:
  Rational(std::int64_t whole = 0) : terms_{whole, 1} {}
  /// `denominator` must be positive.
  Rational(std::int64_t numerator, std::int64_t denominator) : terms_{numerator, denominator} {}

  Rational(const Rational& other) : terms_(other.terms_) {
    if (is_big()) share(terms_);
  }
  Rational(Rational&& other) noexcept : terms_(std::exchange(other.terms_, {0, 1})) {}
  Rational& operator=(Rational other) noexcept {
    std::swap(terms_, other.terms_);
    return *this;
  }
  ~Rational() {
    if (is_big()) release(terms_);
  }

  /// `value` must be finite.
  static Rational exactly(double value);
  /// Reads "3/4", "0.75" or "75e-2". There is no sign.
  static std::optional<Rational> parse(std::string_view text);

  /// In lowest terms.
  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] double to_double() const;
  /// These three throw std::overflow_error if the answer needs more than 64 bits.
  [[nodiscard]] std::int64_t floor() const;
  [[nodiscard]] std::int64_t ceil() const { return -(Rational(0) - *this).floor(); }
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> terms() const;

  friend Rational operator+(const Rational& a, const Rational& b) { return add<1>(a, b); }
  friend Rational operator-(const Rational& a, const Rational& b) { return add<-1>(a, b); }

  friend Rational operator*(const Rational& a, const Rational& b) {
    const auto numerator = __int128_t{a.terms_.numerator} * b.terms_.numerator;
    const auto denominator = __int128_t{a.terms_.denominator} * b.terms_.denominator;
    if (denominator != 0 && fits(numerator) && fits(denominator)) [[likely]] {
      return {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
    }
    return Rational(big_product(a.terms_, b.terms_));
  }

  /// Throws std::domain_error if `b` is 0.
  friend Rational operator/(const Rational& a, const Rational& b) {
    if (a.is_big() || b.is_big() || b.terms_.numerator <= 0) [[unlikely]] {
      return Rational(big_quotient(a.terms_, b.terms_));
    }
    if (a.terms_.denominator == b.terms_.denominator) {
      return {a.terms_.numerator, b.terms_.numerator};
    }
    return a * Rational(b.terms_.denominator, b.terms_.numerator);
  }

  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.is_big() || b.is_big()) [[unlikely]] {
      return big_order(a.terms_, b.terms_);
    }
    return __int128_t{a.terms_.numerator} * b.terms_.denominator <=>
           __int128_t{b.terms_.numerator} * a.terms_.denominator;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }

  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }

 private:
  /// With a denominator of 0, the numerator is the address of a shared Big. Two plain words, passed
  /// by value, let the compiler keep a Rational in registers.
  struct Terms {
    std::int64_t numerator;
    std::int64_t denominator;
  };
  struct Big;
  struct SharedBig;

  explicit Rational(Terms owned) : terms_(owned) {}
  [[nodiscard]] bool is_big() const { return __builtin_expect(terms_.denominator == 0, 0) != 0; }
  static bool fits(__int128_t value) { return value == static_cast<std::int64_t>(value); }

  /// Equal denominators and whole numbers need no common multiple.
  template <int sign>
  static Rational add(const Rational& a, const Rational& b) {
    const Terms x = a.terms_;
    const Terms y = b.terms_;
    std::int64_t sum = 0;
    const auto combine = [&sum](__int128_t left, __int128_t right) {
      const __int128_t wide = sign > 0 ? left + right : left - right;
      sum = static_cast<std::int64_t>(wide);
      return fits(wide);
    };
    if (!a.is_big() && !b.is_big()) {
      if (y.denominator == 1) {
        if (combine(x.numerator, __int128_t{y.numerator} * x.denominator))
          return {sum, x.denominator};
      } else if (x.denominator == 1) {
        if (combine(__int128_t{x.numerator} * y.denominator, y.numerator))
          return {sum, y.denominator};
      } else if (x.denominator == y.denominator && combine(x.numerator, y.numerator)) {
        return {sum, x.denominator};
      }
    }
    return Rational(big_sum(x, y, sign));
  }

  // Out of line even in flattened callers, which would otherwise take minutes to compile.
  [[gnu::noinline]] static Terms big_sum(Terms a, Terms b, int sign);
  [[gnu::noinline]] static Terms big_product(Terms a, Terms b);
  [[gnu::noinline]] static Terms big_quotient(Terms a, Terms b);
  [[gnu::noinline]] static std::strong_ordering big_order(Terms a, Terms b);
  static Terms from_big(Big value);
  static Big to_big(Terms value);
  [[gnu::noinline]] static void share(Terms big);
  [[gnu::noinline]] static void release(Terms big);

  Terms terms_;
};

using Rationals = std::vector<Rational>;

inline Rational distance_between(const Rational& a, const Rational& b) {
  return a < b ? b - a : a - b;
}
Rational sum_of(const Rationals& values);
/// The same values, written so that arithmetic among them is quick.
Rationals over_one_denominator(Rationals values);

/// Reads numbers that blanks or commas separate. Throws std::invalid_argument, naming the entry.
Rationals parse_rationals(std::string_view text);
/// As parse_rationals reads it.
std::string to_string(const Rationals& values);

}  // namespace depround::verification
