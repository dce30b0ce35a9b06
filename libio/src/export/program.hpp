#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "depround/io/integer_program.hpp"

namespace depround::io::mip {

enum class Domain { binary, unit_interval, non_negative };
enum class Relation { at_most, equal, at_least };

struct Term {
  Index variable = 0;
  double coefficient = 0;
};

/// A mixed-integer program. No name in it comes from the user.
struct Program {
  struct Variable {
    char letter = 'x';
    Index number = 0;  ///< Among the variables with that letter, from 1.
    Domain domain = Domain::binary;
    double objective = 0;
    std::string meaning{};  ///< One line for a comment, or none.
  };
  struct Row {
    std::vector<Term> terms;  ///< No variable twice.
    Relation relation = Relation::at_most;
    double limit = 0;
  };

  std::string title{};
  bool maximise = false;
  std::vector<Variable> variables{};
  std::vector<Row> rows{};

  /// Numbers the variable after the last one if that has the same letter, and returns its position.
  Index add(char letter, Domain domain, double objective, std::string meaning = {});
  /// Leaves out a row without terms that always holds.
  void require(std::vector<Term> terms, Relation relation, double limit);
};

/// Throws InvalidOption if a flow model with this many variables is too large to write.
void require_manageable(double flow_variables);

Program program_of(const CoverageData& data, const Constraints& constraints);
Program program_of(const GraphData& data, const Constraints& constraints);
Program program_of(const NetworkData& data, const Constraints& constraints);
Program program_of(const SteinerData& data, const Constraints& constraints);

// Both need at least one variable and one row.
void write_lp(const Program& program, std::ostream& out);
void write_mps(const Program& program, std::ostream& out);

std::string name_of(const Program::Variable& variable);
/// The title and the variables' meanings, as lines that start with `mark`.
void write_comments(const Program& program, char mark, std::ostream& out);

}  // namespace depround::io::mip
