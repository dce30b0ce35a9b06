#include <algorithm>
#include <atomic>
#include <limits>
#include <mutex>
#include <random>
#include <utility>

#include "depround/sampler.hpp"
#include "routing/exhaustive.hpp"
#include "routing/greedy.hpp"
#include "routing/guarantee.hpp"
#include "routing/local_search.hpp"
#include "routing/methods.hpp"
#include "routing/relaxation.hpp"
#include "routing/shorten.hpp"

namespace depround::routing {
namespace {

constexpr double greedy_time_share = 0.3;
constexpr double lp_time_share = 0.6;
constexpr std::uint64_t lp_work = 1'500'000'000;
constexpr std::uint64_t small_lp_work = 10'000'000;  // Spent even once the gap has closed, for C*.
constexpr std::uint64_t first_search_work = 5'000'000;
constexpr std::uint64_t exhaustive_work = 50'000'000;  // And again for each 2 s of a time limit.
constexpr int draws_a_start = 8;
constexpr std::size_t untimed_starts = 2;

// One bundle a demand, from D(t; shares) with a sum of 1.
Routing draw_bundles(const Mixture& mixture, std::mt19937_64& rng) {
  Routing routing;
  std::vector<double> shares;
  for (const std::vector<Column>& columns : mixture) {
    shares.clear();
    for (const Column& column : columns) shares.push_back(std::min(column.share, 1.0));
    routing.push_back(columns[columns.size() == 1 ? 0 : *sample(shares, rng).begin()].bundle);
  }
  return routing;
}

RoundingGuarantee guarantee_of(const Problem& problem, const Mixture& mixture) {
  double scale = 0;
  for (std::size_t demand = 0; demand < mixture.size(); ++demand) {
    for (const Column& column : mixture[demand]) {
      if (column.share == 0) continue;
      scale =
          std::max(scale, largest_step(problem, column.bundle, problem.requests[demand].amount));
    }
  }
  return rounding_guarantee(problem.congestion(mixed_loads(problem, mixture)), scale,
                            problem.link_count());
}

struct Incumbent {
  Answer answer{};
  double congestion = 0;
};

class BestMethod {
 public:
  explicit BestMethod(const Run& run)
      : run_(run), best_{{run.shortest, "shortest paths"}, run.problem.congestion(run.shortest)} {}

  Answer solve() && {
    if (!is_optimal(best_)) {
      consider(best_,
               greedy_routing(run_.problem, run_.shortest, run_.bound.value(), run_.control,
                              greedy_time_share),
               "greedy");
    }
    // Shortening the paths at the end takes about as long as everything up to here.
    const double limit = run_.control.options().time_limit.value_or(0);
    if (limit > 0) search_time_share_ = std::max(0.8, 1 - run_.control.elapsed() / limit);
    mixture_ = relax(run_.problem, best_.answer.routing, run_.bound, run_.control,
                     {lp_time_share, lp_work, [this] {
                        report(best_.congestion);
                        return is_optimal(best_) && run_.bound.work() > small_lp_work;
                      }});
    if (!is_optimal(best_) && has_few_demands(run_.problem)) try_to_prove();
    if (!is_optimal(best_)) run_starts();
    shorten(run_.problem, run_.shortest, best_.answer.routing, run_.control);
    best_.answer.rounding = guarantee_of(run_.problem, mixture_);
    best_.answer.lp_bound = run_.bound.proof().value;
    return std::move(best_.answer);
  }

 private:
  [[nodiscard]] bool is_optimal(const Incumbent& incumbent) const {
    return run_.bound.meets(incumbent.congestion);
  }

  void consider(Incumbent& incumbent, Routing routing, const char* method) const {
    const double congestion = run_.problem.congestion(routing);
    if (congestion < incumbent.congestion) incumbent = {{std::move(routing), method}, congestion};
  }

  void report(double congestion) {
    const std::scoped_lock lock(reporting_);
    reported_ = std::min({reported_, congestion, best_.congestion});
    run_.control.report(reported_, std::min(reported_, run_.bound.value()));
  }

  // Branch and bound prunes far more once a short local search has found a good routing.
  void try_to_prove() {
    Incumbent first = round_and_improve(0, std::min(first_search_work, search_work() / 8));
    if (first.congestion < best_.congestion) best_ = std::move(first);
    if (is_optimal(best_)) return;
    const double seconds = std::min(run_.control.options().time_limit.value_or(0), 1e6);
    const auto work = exhaustive_work * (1 + static_cast<std::uint64_t>(seconds / 2));
    Routing routing = best_.answer.routing;
    const bool proved =
        search_exhaustively(run_.problem, run_.bound.proof(), routing, run_.control, work);
    consider(best_, std::move(routing), "branch and bound");
    if (proved) run_.bound.raise_to(best_.congestion);
  }

  void run_starts() {
    std::vector<Incumbent> results(run_.control.timed() ? run_.control.options().threads
                                                        : untimed_starts);
    const std::uint64_t work =
        run_.control.timed() ? std::numeric_limits<std::uint64_t>::max() : search_work();
    run_.control.run_starts(results.size(), [&](std::size_t start) {
      results[start] = round_and_improve(start, work);
      if (is_optimal(results[start]) && (start == 0 || run_.control.timed())) finished_ = true;
    });
    for (Incumbent& result : results) {
      if (!is_optimal(best_) && result.congestion < best_.congestion) best_ = std::move(result);
    }
  }

  Incumbent round_and_improve(std::size_t start, std::uint64_t budget) {
    std::mt19937_64 rng(run_.control.seed_for(start));
    Incumbent result{{}, std::numeric_limits<double>::infinity()};
    const auto must_stop = [&] {
      return finished_ || is_optimal(result) || run_.control.expired(search_time_share_);
    };
    for (int draw = 0; draw < draws_a_start && (start + draw == 0 || !must_stop()); ++draw) {
      consider(result, draw_bundles(mixture_, rng), "LP rounding");
    }
    if (must_stop()) return result;

    LocalSearch search(run_.problem, run_.bound, result.answer.routing, mixture_, rng());
    for (std::uint64_t next_look = 0; !run_.bound.meets(search.best_congestion()); search.step()) {
      if (search.work() < next_look) continue;
      next_look = search.work() + 200'000;
      report(search.best_congestion());
      if (must_stop() || search.work() >= budget) break;
    }
    consider(result, search.best(), "LP rounding and local search");
    return result;
  }

  // Grows with the number of demands times the number of links, to under a second a start on small
  // networks and a few on large ones.
  [[nodiscard]] std::uint64_t search_work() const {
    const std::uint64_t size = run_.problem.requests.size() * run_.problem.link_count();
    return std::min<std::uint64_t>(100'000 * size, 40'000'000) +
           std::min<std::uint64_t>(100 * size, 200'000'000);
  }

  const Run& run_;
  Incumbent best_;
  Mixture mixture_;
  double search_time_share_ = 1;
  /// Without a time limit only the first start may end the others, or threads would matter.
  std::atomic<bool> finished_ = false;
  std::mutex reporting_;
  double reported_ = std::numeric_limits<double>::infinity();
};

}  // namespace

Answer route_best(const Run& run) { return BestMethod(run).solve(); }

}  // namespace depround::routing
