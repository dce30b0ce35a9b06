#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace depround {

/// The base of all that libsampler throws for bad input.
class SamplerError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// One element of the input is out of range.
class InvalidElement : public SamplerError {
 public:
  /// The message reads "`quantity` at index `index` is `value`; it must be `range`".
  InvalidElement(const std::string& quantity, std::uint64_t index, double value,
                 const std::string& range);

  [[nodiscard]] std::uint64_t index() const { return index_; }
  [[nodiscard]] double value() const { return value_; }

 private:
  std::uint64_t index_;
  double value_;
};

/// A probability is outside [0, 1] or NaN.
class InvalidProbability : public InvalidElement {
 public:
  InvalidProbability(std::uint64_t index, double value)
      : InvalidElement("the probability", index, value, "from 0 to 1") {}
};

/// A size, weight, cost or expected count is negative, infinite or NaN.
class InvalidSize : public InvalidElement {
 public:
  InvalidSize(std::uint64_t index, double value, const std::string& quantity = "the size")
      : InvalidElement(quantity, index, value, "finite and not negative") {}
};

/// The count asked for cannot be met.
class InvalidCount : public SamplerError {
 public:
  InvalidCount(const std::string& message, std::uint64_t requested, double available)
      : SamplerError(message), requested_(requested), available_(available) {}

  [[nodiscard]] std::uint64_t requested() const { return requested_; }
  /// The sum of the probabilities, or the number of positive sizes.
  [[nodiscard]] double available() const { return available_; }

 private:
  std::uint64_t requested_;
  double available_;
};

/// A pairing tree or a set of strata is malformed, or does not fit the probabilities.
class InvalidTree : public SamplerError {
 public:
  using SamplerError::SamplerError;
};

}  // namespace depround
