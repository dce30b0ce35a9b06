#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "depround/io/number_lines.hpp"
#include "depround/sampler/options.hpp"
#include "statistical/src/audit.hpp"
#include "tool/commands.hpp"
#include "tool/layer_command.hpp"

namespace depround::verification {
namespace {

Values read_probabilities(const std::string& path) {
  io::NumberLines lines(path);
  Values p;
  bool after_blank = false;
  for (Values numbers; lines.next(numbers);) {
    if (numbers.empty()) {
      after_blank = !p.empty();
      continue;
    }
    // A gap may be a missing value, which would shift every later position.
    if (after_blank) lines.fail("a blank line comes before this one; is a probability missing?");
    if (numbers.size() > 1) {
      lines.fail(fmt::format("expected one probability a line, found {} numbers", numbers.size()));
    }
    if (numbers[0] < 0 || numbers[0] > 1) {
      lines.fail(fmt::format("the probability is {}; it must be from 0 to 1", numbers[0]));
    }
    p.push_back(numbers[0]);
  }
  if (p.empty()) throw io::FileError(path + ": there are no probabilities");
  return p;
}

/// From 0 and ascending.
std::vector<std::uint64_t> positions_in(const Values& numbers, std::size_t t,
                                        const io::NumberLines& lines) {
  std::vector<std::uint64_t> positions;
  for (const double number : numbers) {
    if (number < 1 || number > static_cast<double>(t) || number != std::floor(number)) {
      lines.fail(fmt::format("expected positions from 1 to {}, separated by spaces, found {}{}", t,
                             number, number == 0 ? "; positions count from 1" : ""));
    }
    positions.push_back(static_cast<std::uint64_t>(number) - 1);
  }
  std::sort(positions.begin(), positions.end());
  const auto repeat = std::adjacent_find(positions.begin(), positions.end());
  if (repeat != positions.end()) {
    lines.fail(
        fmt::format("position {} is chosen twice; draws must be without replacement", *repeat + 1));
  }
  return positions;
}

/// A blank line is a draw that chose nothing. Only if no right draw can be empty are blank lines
/// before the first draw and after the last taken for padding.
void read_draws(const std::string& path, std::size_t t, Audit& audit) {
  io::NumberLines lines(path);
  const bool may_be_empty = audit.allowed().holds(0);
  std::uint64_t line = 0;
  std::uint64_t blanks = 0;  // Since the last draw.
  for (Values numbers; lines.next(numbers);) {
    ++line;
    if (numbers.empty() && !may_be_empty) {
      ++blanks;
      continue;
    }
    for (; blanks > 0 && audit.draws() > 0; --blanks) audit.add({}, line - blanks);
    blanks = 0;
    audit.add(positions_in(numbers, t, lines), line);
  }
  if (audit.draws() == 0) throw io::FileError(path + ": there are no draws");
  if (line > audit.draws()) {
    cli::note(fmt::format("blank lines around the draws are skipped: {}", line - audit.draws()));
  }
}

class AuditCommand final : public LayerCommand {
  void describe_own(cli::Arguments& arguments) override {
    arguments.about("Judge independent draws from any other program against (A1)-(A3)",
                    "depround-verify audit --prob p.txt --draws draws.txt");
    arguments.option("--prob", "FILE", prob_, "One probability a line (required)");
    arguments.option(
        "--draws", "FILE", draws_,
        "One draw a line: the chosen positions, from 1, separated by spaces (required)");
    arguments.option(
        "--tolerance", "X", tolerance_,
        fmt::format("A sum this near to an integer counts as that; default {}", default_tolerance));
    offer_false_alarm(arguments);
  }

  Layer make_layer(Report& report) override {
    if (!prob_ || !draws_) throw std::invalid_argument("audit needs --prob FILE and --draws FILE");
    if (prob_ == "-" && draws_ == "-") {
      throw std::invalid_argument("--prob and --draws cannot both read standard input");
    }
    const double tolerance = tolerance_.value_or(default_tolerance);
    if (tolerance < 0 || tolerance > 0.5) {
      throw std::invalid_argument(
          fmt::format("--tolerance is {}; it must be from 0 to 0.5", tolerance));
    }
    report.false_alarm = false_alarm();
    const Values p = read_probabilities(*prob_);
    read_draws(*draws_, p.size(), audit_.emplace(p, tolerance));
    return audit_->layer(*report.false_alarm);
  }

  std::optional<std::string> prob_;
  std::optional<std::string> draws_;
  std::optional<double> tolerance_;
  std::optional<Audit> audit_;
};

}  // namespace

std::shared_ptr<cli::Command> make_audit_command() { return std::make_shared<AuditCommand>(); }

}  // namespace depround::verification
