#include <fmt/core.h>

#include "commands/commands.hpp"
#include "commands/instance_input.hpp"
#include "commands/solver_run.hpp"
#include "depround/io/results.hpp"
#include "depround/io/steiner_plot.hpp"
#include "depround/steiner.hpp"

namespace depround::cli {
namespace {

std::string describe_steiner_trials(const SteinerTrials& trials) {
  std::string means =
      fmt::format("{}, with mean cost {:.6g}, rounds {:.3g}, LP value {:.6g}", trials.count,
                  trials.mean_cost, trials.mean_rounds, trials.mean_lp_value);
  if (!trials.embedded) return means;
  return fmt::format("{} (of the embedding; no bound), stretch {:.2f}", means, trials.mean_stretch);
}

constexpr std::size_t most_listed_tree_edges = 20;

std::string describe_steiner_tree(const SteinerData& data, const SteinerResult& result) {
  if (result.vertices.size() == 1) return "the one vertex " + data.vertices[result.vertices[0]];
  const std::size_t edges = result.edges.size();
  return fmt::format("{} vertices, {} edge{}{}", result.vertices.size(), edges,
                     edges == 1 ? "" : "s",
                     edges > most_listed_tree_edges ? " (--json lists them)" : "");
}

std::string list_tree_edges(const SteinerData& data, const SteinerResult& result) {
  std::string text;
  if (result.edges.size() > most_listed_tree_edges) return text;
  for (const Index edge : result.edges) {
    const auto [u, v] = data.edges[edge];
    text += fmt::format("  {} -- {}  ({})\n", data.vertices[u], data.vertices[v],
                        readable(data.costs[edge]));
  }
  return text;
}

class SteinerCommand final : public Command {
 public:
  void describe(Arguments& arguments) override {
    arguments.about("Find a cheap tree that meets every group of vertices",
                    "depround steiner wrp3-55.stp --from wrp --time-limit 10 --plot tree.svg");
    input_.describe(arguments, InstanceInput::Kind::steiner);
    arguments.option("--root", "ID", root_, "A vertex that the tree must hold");
    arguments.choice("--rounding", rounding_, {"dependent", "independent"},
                     "The paper's rounding, or that of Garg, Konjevod and Ravi");
    run_.describe(arguments);
  }

  ExitStatus run() override {
    const SteinerInstance instance = input_.read_steiner();
    SteinerOptions options;
    if (root_) {
      options.root = instance->vertices.find(*root_);
      if (!options.root) {
        throw InvalidOption(fmt::format("--root: {} has no vertex '{}'", input_.path(), *root_));
      }
    }
    if (rounding_ == "independent") options.rounding = SteinerRounding::independent;
    options.search = run_.start();
    if (options.search.method == Method::greedy && rounding_ == "independent") {
      throw InvalidOption("--rounding has no effect with --method greedy");
    }
    const SteinerResult result = solve_steiner(instance, options);

    std::vector<SolverRun::Line> lines;
    if (result.root) lines.emplace_back("root", instance->vertices[*result.root]);
    if (result.trials && options.search.method == Method::paper) {
      lines.emplace_back("trials", describe_steiner_trials(*result.trials));
    }
    lines.emplace_back("tree", describe_steiner_tree(*instance, result));
    run_.finish(result.outcome,
                {.objective_name = "cost",
                 .lines = lines,
                 .details = list_tree_edges(*instance, result),
                 .json = [&] { return io::result_json(instance, result, input_.options()); },
                 .svg = [&] { return io::steiner_svg(instance, result); }});
    return exit_done;
  }

 private:
  InstanceInput input_;
  SolverRun run_;
  std::optional<std::string> root_;
  std::string rounding_ = "dependent";
};

}  // namespace

std::unique_ptr<Command> make_steiner_command() { return std::make_unique<SteinerCommand>(); }

}  // namespace depround::cli
