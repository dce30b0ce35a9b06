#include <fmt/core.h>

#include <array>
#include <cmath>
#include <ostream>
#include <utility>

#include "export/program.hpp"

namespace depround::io::mip {
namespace {

void write_sum(const Program& program, const std::vector<Term>& terms, std::ostream& out) {
  constexpr std::size_t terms_per_line = 6;  // Keeps lines within the format's 255 characters.
  if (terms.empty()) out << " 0 " << name_of(program.variables.front());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0 && i % terms_per_line == 0) out << "\n   ";
    const double size = std::abs(terms[i].coefficient);
    out << (terms[i].coefficient < 0 ? " - " : " + ") << (size == 1 ? "" : fmt::format("{} ", size))
        << name_of(program.variables[terms[i].variable]);
  }
}

}  // namespace

void write_lp(const Program& program, std::ostream& out) {
  static constexpr std::array signs{"<=", "=", ">="};
  write_comments(program, '\\', out);
  // Naming every variable here fixes the order of the columns.
  std::vector<Term> objective;
  for (Index i = 0; i < program.variables.size(); ++i) {
    objective.push_back({i, program.variables[i].objective});
  }
  out << (program.maximise ? "Maximize" : "Minimize") << "\n value:";
  write_sum(program, objective, out);
  out << "\nSubject To\n";
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    const Program::Row& row = program.rows[i];
    out << fmt::format(" r{}:", i + 1);
    write_sum(program, row.terms, out);
    out << fmt::format(" {} {}\n", signs[static_cast<int>(row.relation)], row.limit);
  }
  const auto section = [&](const char* heading, Domain domain, const char* suffix) {
    for (const Program::Variable& variable : program.variables) {
      if (variable.domain != domain) continue;
      out << std::exchange(heading, "") << ' ' << name_of(variable) << suffix;
    }
  };
  section("Bounds\n", Domain::unit_interval, " <= 1\n");
  section("Binary\n", Domain::binary, "\n");
  out << "End\n";
}

}  // namespace depround::io::mip
