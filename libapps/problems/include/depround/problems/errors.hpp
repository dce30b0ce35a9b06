#pragma once

#include <stdexcept>

namespace depround {

/// The data break a rule of their problem; the message names the item and the rule.
class InvalidInstance : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// An option is missing, out of range or at odds with the instance.
class InvalidOption : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The instance is well formed but has no solution; the message says why.
class Infeasible : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace depround
