#include "tool/layer_command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "depround/io/output_file.hpp"
#include "statistical/src/layer.hpp"

namespace depround::verification {
namespace {

/// On a terminal, one line that is rewritten; elsewhere, a line for each tenth.
class ProgressLine {
 public:
  [[nodiscard]] bool on_terminal() const { return on_terminal_; }

  void show(const std::string& check, double fraction_done) {
    const int step = on_terminal_ ? 1 : 10;
    const int percent = static_cast<int>(100 * fraction_done) / step * step;
    if (percent == shown_) return;
    shown_ = percent;
    fmt::print(stderr, "{}: {}%{}", check, percent, on_terminal_ ? "\033[K\r" : "\n");
  }

  void clear() {
    if (on_terminal_ && shown_ != 0) fmt::print(stderr, "\033[K");
    shown_ = 0;
  }

 private:
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  int shown_ = 0;
};

}  // namespace

std::uint64_t from_one_to(std::uint64_t highest, const char* option,
                          std::optional<std::uint64_t> given, std::uint64_t otherwise) {
  if (!given) return otherwise;
  if (*given >= 1 && *given <= highest) return *given;
  throw std::invalid_argument(
      fmt::format("{} is {}; it must be from 1 to {}", option, *given, highest));
}

void LayerCommand::describe(cli::Arguments& arguments) {
  describe_own(arguments);
  arguments.option("--only", "NAME", only_,
                   "Run the check of this name, or else all whose names contain it");
  arguments.flag("--json", json_, "Print the report as JSON");
  arguments.option("--junit", "FILE", junit_, "Also write the report as JUnit XML");
  arguments.option("--threads", "N", threads_, "Default: one a core");
  arguments.flag("--progress", progress_, "Show progress even if not on a terminal");
}

void LayerCommand::offer_wrong_samplers(cli::Arguments& arguments) {
  std::vector<std::string> names;
  for (const WrongSampler& sampler : wrong_samplers()) names.push_back(sampler.name);
  arguments.choice("--wrong", wrong_, names,
                   "Verify this wrong sampler in the library's place, to see it fail");
}

const WrongSampler* LayerCommand::wrong() const {
  return wrong_.empty() ? nullptr : &wrong_sampler(wrong_);
}

void LayerCommand::offer_false_alarm(cli::Arguments& arguments) {
  arguments.option(
      "--false-alarm", "RATE", false_alarm_,
      fmt::format("The chance that a right sampler fails; default {}", default_false_alarm));
}

double LayerCommand::false_alarm() const {
  const double rate = false_alarm_.value_or(default_false_alarm);
  if (rate >= 1e-100 && rate <= 0.5) return rate;
  throw std::invalid_argument(
      fmt::format("--false-alarm is {}; it must be from 1e-100 to 0.5", rate));
}

void LayerCommand::keep_chosen_checks(Layer& layer) const {
  if (!only_) return;
  std::string names;
  for (const Check& check : layer.checks) names += " " + check.name;
  const bool is_a_name = std::any_of(layer.checks.begin(), layer.checks.end(),
                                     [&](const Check& check) { return check.name == *only_; });
  std::erase_if(layer.checks, [&](const Check& check) {
    return is_a_name ? check.name != *only_ : check.name.find(*only_) == std::string::npos;
  });
  if (!layer.checks.empty()) return;
  throw std::invalid_argument(
      fmt::format("--only '{}' matches no check; there are:{}", *only_, names));
}

cli::ExitStatus LayerCommand::run() {
  if (json_ && junit_ == "-") {
    throw std::invalid_argument("--json and --junit cannot both write to standard output");
  }
  if (junit_) io::require_writable(*junit_);
  RunOptions options{.threads = static_cast<unsigned>(from_one_to(1024, "--threads", threads_, 0))};
  const auto start = std::chrono::steady_clock::now();
  Report report;
  Layer layer = make_layer(report);
  keep_chosen_checks(layer);

  const bool as_text = !json_ && junit_ != "-";
  ProgressLine progress;
  if (progress_ || progress.on_terminal()) {
    options.on_progress = [&](const std::string& check, double done) {
      progress.show(check, done);
    };
  }
  options.on_result = [&](const Result& result) {
    progress.clear();
    if (as_text) fmt::print("{}", result_text(result));
    std::fflush(stdout);
  };
  report.layer = layer.name;
  report.results = run_layer(layer, options);
  report.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

  if (as_text) fmt::print("{}", summary_text(report));
  if (json_) fmt::print("{}", to_json(report));
  if (junit_) io::write_file(*junit_, to_junit(report));
  return report.failures() == 0 ? cli::exit_done : cli::exit_failed;
}

}  // namespace depround::verification
