#include "vertex_cover/methods.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "vertex_cover/bounds.hpp"
#include "vertex_cover/branching.hpp"
#include "vertex_cover/greedy.hpp"
#include "vertex_cover/kernel.hpp"
#include "vertex_cover/local_search.hpp"
#include "vertex_cover/relaxation.hpp"
#include "vertex_cover/rounding.hpp"

namespace depround::vertex_cover {
namespace {

// The shares of a time limit by which each phase ends.
constexpr double reduction_share = 0.2;
constexpr double relaxation_share = 0.4;
constexpr double clique_share = 0.5;
constexpr double branching_share = 0.6;
constexpr double lone_relaxation_share = 0.9;

Selection greedy_selection(const Problem& problem) {
  Selection selection(problem);
  complete_greedily(selection);
  return selection;
}

/// The work after which a search without a time limit starts no further round.
std::size_t search_effort(const Problem& problem) {
  const std::size_t size = problem.vertex_count();
  return std::max(std::min<std::size_t>(50'000'000, 50'000 * size), 1000 * size);
}

/// Method::best. Each phase is skipped once the gap has closed.
class BestMethod {
 public:
  BestMethod(const Problem& problem, const search::SearchControl& control, std::size_t kept)
      : problem_(problem),
        control_(control),
        kept_(kept),
        answer_{greedy_selection(problem), "greedy", degree_bound(problem)} {}

  Answer run() && {
    offer(answer_.selection, "greedy");
    if (!finished() && problem_.slack() == 0) solve_full();
    if (!finished() && problem_.slack() > 0) solve_partial();
    return std::move(answer_);
  }

 private:
  [[nodiscard]] bool finished() const { return answer_.optimal() || control_.expired(); }

  void report() const {
    control_.report(static_cast<double>(kept_ + answer_.selection.size()),
                    static_cast<double>(kept_ + answer_.bound));
  }

  void offer(Selection selection, const char* method) {
    settle(selection);
    if (selection.size() < answer_.selection.size()) answer_.method = method;
    if (selection.beats(answer_.selection)) answer_.selection = std::move(selection);
    report();
  }

  void raise_bound(std::size_t bound) {
    answer_.bound = std::max(answer_.bound, bound);
    report();
  }

  /// The paper's λ makes the guarantee certain; λ = 1 is often better in practice.
  Fractional relax_and_round(double time_share) {
    Relaxation relaxation = relax(problem_, control_, time_share);
    const Fractional& solution = relaxation.solution;
    if (relaxation.solved) answer_.fractional_value = solution.value;
    raise_bound(whole_bound(relaxation.bound));
    for (const double lambda : {rounding_scale(solution, problem_.k), 1.0}) {
      if (!finished())
        offer(round_by_pipage(problem_, solution.x, lambda), "derandomised rounding");
    }
    return std::move(relaxation.solution);
  }

  void search_on(LocalSearch& search, const std::function<Selection(const Selection&)>& lift) {
    const std::size_t effort = search_effort(search.best().problem());
    while (!finished() && (control_.timed() || search.work() < effort)) {
      search.run_round();
      offer(lift(search.best()), "local search");
    }
  }

  void branch() {
    const Branched branched =
        branch_and_bound(answer_.selection, branching_effort(control_), control_, branching_share);
    offer(branched.selection, "branch and bound");
    if (branched.optimal) raise_bound(branched.selection.size());
  }

  void solve_partial() {
    const Fractional solution = relax_and_round(relaxation_share);
    if (finished()) return;
    // One short round first, as it gains most, and tells the bound how far it need go.
    LocalSearch search(answer_.selection, control_);
    search.run_round();
    offer(search.best(), "local search");
    if (finished()) return;
    raise_bound(
        clique_bound(problem_, solution.x, answer_.selection.size(), control_, clique_share));
    if (!finished() && problem_.vertex_count() <= most_branching_vertices) branch();
    search_on(search, [](const Selection& found) { return found; });
  }

  void solve_full() {
    const Kernel kernel = reduce(problem_, control_, reduction_share);
    const auto lift = [&](const Selection& cover) { return kernel.lift(cover, problem_); };
    Selection start(kernel.problem);
    settle(start);
    offer(lift(start), "reductions");
    raise_bound(kernel.offset() + component_bound(kernel.problem, control_, relaxation_share));
    if (finished()) return;
    LocalSearch search(std::move(start), control_);
    search.run_round();
    offer(lift(search.best()), "local search");
    if (!finished()) relax_and_round(branching_share);
    search_on(search, lift);
  }

  const Problem& problem_;
  const search::SearchControl& control_;
  std::size_t kept_;
  Answer answer_;
};

}  // namespace

Answer run_method(const Problem& problem, const search::SearchControl& control, std::size_t kept) {
  const Method method = control.options().method;
  if (method == Method::best) return BestMethod(problem, control, kept).run();

  const Relaxation relaxation = relax(problem, control, lone_relaxation_share);
  const std::size_t bound = std::max(degree_bound(problem), whole_bound(relaxation.bound));
  const Fractional& solution = relaxation.solution;
  const auto value = relaxation.solved ? std::optional(solution.value) : std::nullopt;
  if (method == Method::greedy) return {greedy_selection(problem), "greedy", bound, value};
  return {round_as_in_paper(problem, solution, control), "paper", bound, value};
}

}  // namespace depround::vertex_cover
