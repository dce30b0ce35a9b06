// The three subcommands that verify the library itself.

#include <fmt/core.h>

#include "exact/src/layer.hpp"
#include "properties/src/layer.hpp"
#include "statistical/src/layer.hpp"
#include "tool/commands.hpp"
#include "tool/layer_command.hpp"

namespace depround::verification {
namespace {

constexpr const char* seed_help = "Default: a fresh one, which is reported";

class ExactCommand final : public LayerCommand {
  void describe_own(cli::Arguments& arguments) override {
    arguments.about("Check every pairing tree in exact rationals, and tie the tuned code to them",
                    "depround-verify exact --max-t 6\n"
                    "  depround-verify exact --vector '3/4 3/4 1/2' --tree '((1,2),3)' --law");
    arguments.option("--max-t", "T", max_t_,
                     fmt::format("Every tree on up to T elements; default {}", default_max_t));
    arguments.option("--vector", "P", vector_, "Check only these probabilities, as in '0.25 3/4'");
    arguments.option("--tree", "TREE", tree_, "With --vector: only this tree, as in '((1,3),2)'");
    arguments.flag("--law", law_, "With --tree: print each possible draw and its probability");
    offer_wrong_samplers(arguments);
  }

  Layer make_layer(Report& /*report*/) override {
    if (tree_ && !vector_) throw std::invalid_argument("--tree needs --vector");
    if (law_ && !tree_) throw std::invalid_argument("--law needs --vector and --tree");
    if (max_t_ && vector_) throw std::invalid_argument("give --max-t or --vector, not both");
    const ExactSampler sampler = wrong() ? wrong()->exact : library_sampler;
    if (vector_) {
      const auto tree = tree_ ? std::optional(PairingTree::parse(*tree_)) : std::nullopt;
      return own_vector_layer(parse_rationals(*vector_), tree, law_, sampler);
    }
    // A wrong sampler fails on short vectors, and some have very many coin outcomes on long ones.
    const std::size_t max_t =
        from_one_to(largest_max_t, "--max-t", max_t_, wrong() ? 4 : default_max_t);
    return wrong() ? all_trees_layer(max_t, sampler) : exact_layer(max_t);
  }

  std::optional<std::uint64_t> max_t_;
  std::optional<std::string> vector_;
  std::optional<std::string> tree_;
  bool law_ = false;
};

class FuzzCommand final : public LayerCommand {
  void describe_own(cli::Arguments& arguments) override {
    arguments.about("Search random rationals, trees and awkward doubles for a counterexample",
                    "depround-verify fuzz --seed 1 --cases 5000");
    arguments.option("--seed", "N", seed_, seed_help);
    arguments.option("--cases", "N", cases_,
                     fmt::format("For each property; default {}", FuzzOptions{}.cases));
    offer_wrong_samplers(arguments);
  }

  Layer make_layer(Report& report) override {
    const auto cases = from_one_to(100000000, "--cases", cases_, FuzzOptions{}.cases);
    report.seed = cli::seed_or_fresh(seed_);
    return properties_layer({*report.seed, static_cast<int>(cases), wrong()});
  }

  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> cases_;
};

class StatsCommand final : public LayerCommand {
  void describe_own(cli::Arguments& arguments) override {
    arguments.about("Test real draws of every path, up to t = 1,000,000, against their exact laws",
                    "depround-verify stats --seed 1 --junit stats.xml");
    arguments.option("--seed", "N", seed_, seed_help);
    arguments.option("--effort", "N", effort_, "Make N times as many draws, up to 100");
    offer_false_alarm(arguments);
    offer_wrong_samplers(arguments);
  }

  Layer make_layer(Report& report) override {
    const std::size_t effort = from_one_to(100, "--effort", effort_, 1);
    report.false_alarm = false_alarm();
    report.seed = cli::seed_or_fresh(seed_);
    return statistical_layer({*report.seed, *report.false_alarm, effort, wrong()});
  }

  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> effort_;
};

}  // namespace

std::shared_ptr<cli::Command> make_exact_command() { return std::make_shared<ExactCommand>(); }
std::shared_ptr<cli::Command> make_fuzz_command() { return std::make_shared<FuzzCommand>(); }
std::shared_ptr<cli::Command> make_stats_command() { return std::make_shared<StatsCommand>(); }

}  // namespace depround::verification
