#include <fmt/core.h>

#include <array>
#include <ostream>
#include <utility>

#include "export/program.hpp"

namespace depround::io::mip {
namespace {

/// Fields start in the columns of fixed MPS, so the file is that too unless a number is too long.
void write_card(std::ostream& out, std::string_view kind, std::string_view first,
                std::string_view second, double value) {
  out << fmt::format(" {:<2} {:<8}  {:<8}  {}\n", kind, first, second, value);
}

std::string row_name(std::size_t row) { return fmt::format("r{}", row + 1); }

void write_columns(const Program& program, std::ostream& out) {
  std::vector<std::vector<std::pair<std::size_t, double>>> columns(program.variables.size());
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    for (const Term term : program.rows[row].terms) {
      columns[term.variable].emplace_back(row, term.coefficient);
    }
  }
  bool integral = false;
  const auto set_integral = [&](bool wanted) {
    if (std::exchange(integral, wanted) == wanted) return;
    out << "    MARKER    'MARKER'                 " << (wanted ? "'INTORG'\n" : "'INTEND'\n");
  };
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Program::Variable& variable = program.variables[i];
    const std::string name = name_of(variable);
    set_integral(variable.domain == Domain::binary);
    write_card(out, "", name, "value",
               program.maximise ? 0 - variable.objective : variable.objective);
    for (const auto& [row, value] : columns[i]) write_card(out, "", name, row_name(row), value);
  }
  set_integral(false);
}

}  // namespace

void write_mps(const Program& program, std::ostream& out) {
  static constexpr std::array kinds{'L', 'E', 'G'};
  write_comments(program, '*', out);
  if (program.maximise) out << "* The objective is negated, to be minimised.\n";
  out << "NAME          depround\nROWS\n N  value\n";
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    out << ' ' << kinds[static_cast<int>(program.rows[row].relation)] << "  " << row_name(row)
        << '\n';
  }
  out << "COLUMNS\n";
  write_columns(program, out);
  out << "RHS\n";
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    const double limit = program.rows[row].limit;
    if (limit != 0) write_card(out, "", "RHS", row_name(row), limit);
  }
  out << "BOUNDS\n";
  for (const Program::Variable& variable : program.variables) {
    if (variable.domain != Domain::non_negative) write_card(out, "UP", "BND", name_of(variable), 1);
  }
  out << "ENDATA\n";
}

}  // namespace depround::io::mip
