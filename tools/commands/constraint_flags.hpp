#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "depround/io/integer_program.hpp"
#include "depround/io/results.hpp"

namespace depround::cli {

/// The constraints of all four problems, for the commands that take any instance.
class ConstraintFlags {
 public:
  void describe(Arguments& arguments);

  /// The problem that the given flags belong to; empty if none was given. Throws InvalidOption if
  /// they belong to several.
  [[nodiscard]] std::optional<io::Problem> problem() const;

  /// `constraints` with the given flags laid over them. Throws InvalidOption for an unknown id or
  /// another problem's flag.
  [[nodiscard]] io::Constraints resolve(const io::Instance& instance,
                                        io::Constraints constraints = {}) const;

 private:
  void overlay(const CoverageData& data, io::Constraints& constraints) const;
  void overlay(const GraphData& data, io::Constraints& constraints) const;
  void overlay(const NetworkData& data, io::Constraints& constraints) const;
  void overlay(const SteinerData& data, io::Constraints& constraints) const;
  void require_problem(io::Problem wanted) const;

  std::optional<double> budget_;
  std::vector<std::string> family_budgets_;
  std::vector<std::string> keep_;
  std::vector<std::string> exclude_;
  std::optional<std::uint64_t> k_;
  std::optional<std::uint64_t> paths_;
  std::optional<double> capacity_;
  std::string disjoint_;
  bool allow_fewer_ = false;
  std::optional<std::string> root_;
};

/// One budget a family from the values of --family-budget: ID=N for one, N for all others, and
/// `defaults`, if any, for the rest. Throws InvalidOption.
std::vector<std::size_t> parse_family_budgets(const std::vector<std::string>& values,
                                              const CoverageData& data,
                                              const std::vector<std::size_t>& defaults);

}  // namespace depround::cli
