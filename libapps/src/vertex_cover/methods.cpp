#include "vertex_cover/methods.hpp"

#include <algorithm>
#include <utility>

#include "vertex_cover/bounds.hpp"
#include "vertex_cover/branching.hpp"
#include "vertex_cover/full_cover.hpp"
#include "vertex_cover/greedy.hpp"
#include "vertex_cover/local_search.hpp"
#include "vertex_cover/relaxation.hpp"
#include "vertex_cover/rounding.hpp"

namespace depround::vertex_cover {
namespace {

// The most that each phase may take of the time that is left.
constexpr double relaxation_part = 0.5;
constexpr double reduction_part = 0.4;
constexpr double bounding_part = 0.3;
constexpr double lone_relaxation_part = 0.9;

Selection greedy_selection(const Problem& problem) {
  Selection selection(problem);
  complete_greedily(selection);
  return selection;
}

/// Method::best. Each phase is skipped once the gap has closed.
class BestMethod {
 public:
  BestMethod(const Problem& problem, const search::SearchControl& control, std::size_t kept)
      : problem_(problem),
        control_(control),
        kept_(kept),
        answer_{greedy_selection(problem), "greedy", quick_bound(problem)} {}

  Answer run() && {
    offer(answer_.selection, "greedy");
    if (!finished() && problem_.slack() > 0) relax_and_round();
    const bool searched = !finished() && full_cover_may_help() && search_by_full_cover();
    if (!finished() && !searched) search_directly();
    return std::move(answer_);
  }

 private:
  [[nodiscard]] bool finished() const { return answer_.optimal() || control_.expired(); }

  void report() const {
    control_.report(static_cast<double>(kept_ + answer_.selection.size()),
                    static_cast<double>(kept_ + answer_.bound));
  }

  /// The share of the time limit that will have passed after `part` of what is left.
  [[nodiscard]] double share_after(double part) const {
    const double limit = control_.options().time_limit.value_or(0);
    return limit > 0 ? 1 - (1 - part) * control_.remaining() / limit : 1;
  }

  void offer(Selection found, const char* method) {
    Selection selection = settled(std::move(found));
    if (selection.size() < answer_.selection.size()) answer_.method = method;
    if (selection.beats(answer_.selection)) answer_.selection = std::move(selection);
    report();
  }

  void raise_bound(std::size_t bound) {
    answer_.bound = std::max(answer_.bound, bound);
    report();
  }

  /// The paper's λ makes the guarantee certain; λ = 1 is often better in practice.
  void relax_and_round() {
    Relaxation relaxation = relax(problem_, control_, share_after(relaxation_part));
    fractional_ = std::move(relaxation.solution);
    if (relaxation.solved) answer_.fractional_value = fractional_.value;
    raise_bound(whole_bound(relaxation.bound));
    for (const double lambda : {rounding_scale(fractional_, problem_.k), 1.0}) {
      if (finished()) return;
      offer(round_by_pipage(problem_, fractional_.x, lambda), "derandomised rounding");
    }
  }

  [[nodiscard]] bool full_cover_may_help() const {
    if (problem_.slack() == 0) return true;
    const Problem full(problem_.vertex_count(), problem_.edges, problem_.edges.size(),
                       problem_.barred);
    return settled(Selection(full)).size() > answer_.bound + problem_.slack();
  }

  /// Goes on while each edge of slack saves a vertex. False if that ceases to be so.
  bool search_by_full_cover() {
    FullCoverSearch search(problem_, control_, share_after(reduction_part));
    const auto offer_is_ideal = [&](const char* method) {
      const Selection solution = search.solution();
      offer(solution, method);
      return solution.size() <= search.ideal_size();
    };
    const auto round_is_ideal = [&] {
      search.run_round();
      return offer_is_ideal("local search");
    };
    bool ideal = offer_is_ideal("reductions");
    if (!finished()) ideal = round_is_ideal();
    if (search.ideal_size() > answer_.bound) raise_bound(search.bound(share_after(bounding_part)));
    if (!finished() && problem_.slack() == 0) relax_and_round();
    while (!finished() && ideal && search.has_effort_left()) ideal = round_is_ideal();
    return ideal;
  }

  void search_directly() {
    LocalSearch search(answer_.selection, control_);
    const auto run_round = [&] {
      search.run_round();
      offer(search.best(), "local search");
    };
    // One short round first, as it gains most, and tells the bounds how far they need go.
    run_round();
    if (finished()) return;
    raise_bound(clique_bound(problem_, fractional_.x, answer_.selection.size(), control_,
                             share_after(bounding_part)));
    if (!finished() && problem_.vertex_count() <= most_branching_vertices) branch();
    while (!finished() && search.has_effort_left()) run_round();
  }

  void branch() {
    const Branched branched = branch_and_bound(answer_.selection, branching_effort(control_),
                                               control_, share_after(bounding_part));
    offer(branched.selection, "branch and bound");
    if (branched.optimal) raise_bound(branched.selection.size());
  }

  const Problem& problem_;
  const search::SearchControl& control_;
  std::size_t kept_;
  Answer answer_;
  Fractional fractional_{};
};

}  // namespace

Answer run_method(const Problem& problem, const search::SearchControl& control, std::size_t kept) {
  const Method method = control.options().method;
  if (method == Method::best) return BestMethod(problem, control, kept).run();

  const Relaxation relaxation = relax(problem, control, lone_relaxation_part);
  const std::size_t bound = std::max(quick_bound(problem), whole_bound(relaxation.bound));
  const Fractional& solution = relaxation.solution;
  const auto value = relaxation.solved ? std::optional(solution.value) : std::nullopt;
  if (method == Method::greedy) return {greedy_selection(problem), "greedy", bound, value};
  return {round_as_in_paper(problem, solution, control), "paper", bound, value};
}

}  // namespace depround::vertex_cover
