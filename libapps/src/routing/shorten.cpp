#include "routing/shorten.hpp"

#include <algorithm>
#include <utility>

#include "routing/bundle_finder.hpp"

namespace depround::routing {
namespace {

class Shortener {
 public:
  Shortener(const Problem& problem, const Routing& routing)
      : problem_(problem),
        finder_(problem),
        loads_(problem.loads(routing)),
        full_(loads_.size()),
        ceiling_(problem.congestion(loads_) * (1 + 0x1p-48)) {}

  bool shorten(const Request& request, const Bundle& shortest, Bundle& bundle) {
    bundle.add_to(loads_, -request.amount);
    const std::size_t hops = bundle.hops();
    if (fits(request, shortest)) {
      bundle = shortest;
    } else {
      for (Index link = 0; link < loads_.size(); ++link) {
        full_[link] = has_room(link, request.amount) ? 0 : 1;
      }
      finder_.set_prices(full_);
      if (Found found = finder_.find(request); found.paths && found.paths->items().size() < hops) {
        Bundle shorter(std::move(*found.paths));
        if (fits(request, shorter)) bundle = std::move(shorter);
      }
    }
    bundle.add_to(loads_, request.amount);
    return bundle.hops() < hops;
  }

  [[nodiscard]] std::uint64_t work() const { return finder_.work(); }

 private:
  [[nodiscard]] bool has_room(Index link, double amount) const {
    return loads_[link] + amount <= ceiling_ * problem_.capacities[link];
  }

  [[nodiscard]] bool fits(const Request& request, const Bundle& bundle) const {
    return std::all_of(bundle.uses().begin(), bundle.uses().end(),
                       [&](Use use) { return has_room(use.link, request.amount * use.times); });
  }

  const Problem& problem_;
  BundleFinder finder_;
  std::vector<double> loads_;
  std::vector<double> full_;
  double ceiling_;
};

}  // namespace

void shorten(const Problem& problem, const Routing& shortest, Routing& routing,
             const search::SearchControl& control) {
  constexpr std::uint64_t overtime_work = 15'000'000;
  constexpr std::uint64_t repeat_work = 300'000'000;
  Shortener shortener(problem, routing);
  std::uint64_t work_in_time = 0;
  for (bool changed = true; changed && shortener.work() < repeat_work;) {
    changed = false;
    // Small demands first: they save as many hops as large ones, and take less room to do it.
    for (auto demand = problem.by_amount.rbegin(); demand != problem.by_amount.rend(); ++demand) {
      if (routing[*demand].hops() <= shortest[*demand].hops()) continue;
      if (!control.expired()) work_in_time = shortener.work();
      if (shortener.work() > work_in_time + overtime_work) return;
      changed |= shortener.shorten(problem.requests[*demand], shortest[*demand], routing[*demand]);
    }
  }
}

}  // namespace depround::routing
