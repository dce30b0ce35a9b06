#include <algorithm>
#include <random>
#include <utility>

#include "coverage/local_search.hpp"

namespace depround::coverage {
namespace {

class RegionalSearch {
 public:
  RegionalSearch(const Model& model, const Walk& walk, const search::SearchControl& control)
      : model_(model),
        walk_(walk),
        control_(control),
        holders_(holders_of(model)),
        rng_(walk.seed),
        selection_(walk.start),
        chosen_(model.set_count(), 0) {
    for (const Set set : selection_) chosen_[set] = 1;
  }

  Selection run() {
    while (steps_ < walk_.steps && !selection_.empty() && !control_.expired()) {
      if (solve_anew(draw_region()) >= walk_.target) break;
    }
    return selection_;
  }

 private:
  /// The sets around two chosen ones, so that budget can move between places, ascending. Regions
  /// grow with the model, since cutting one out takes a pass over all of it.
  Selection draw_region() {
    const std::size_t least = std::max<std::size_t>(10, selection_.size() / 100);
    std::size_t wanted = least + rng_() % (2 * least);
    Table<Set, char> reached(model_.set_count(), 0);
    Table<Element, char> crossed(model_.element_count(), 0);
    Selection region;
    const auto reach = [&](Set set) {
      if (std::exchange(reached[set], 1) != 0) return;
      region.push_back(set);
      if (chosen_[set] != 0 && wanted > 0) --wanted;
    };
    for (auto seeds = 1 + rng_() % 2; seeds > 0; --seeds)
      reach(selection_[rng_() % selection_.size()]);
    for (std::size_t next = 0; next < region.size() && wanted > 0; ++next) {
      for (const Element element : model_.members[region[next]]) {
        if (std::exchange(crossed[element], 1) != 0) continue;
        for (const Set set : holders_[element]) reach(set);
      }
    }
    std::sort(region.begin(), region.end());
    return region;
  }

  /// Searches the region with all else held, and keeps the outcome. Returns the whole's value.
  double solve_anew(const Selection& region) {
    Selection held = selection_;
    std::erase_if(held,
                  [&](Set set) { return std::binary_search(region.begin(), region.end(), set); });
    const Part part = restrict(model_, std::move(held), region);
    const Walk inner{.start = part.lower(selection_),
                     .seed = rng_(),
                     .steps = std::min<std::size_t>(150 * part.model.size(), walk_.steps),
                     .target = walk_.target - part.taken_weight};
    const Selection found = rng_() % 2 == 0 && suits_tabu_search(part.model, inner)
                                ? tabu_search(part.model, inner, control_)
                                : anneal(part.model, inner, 1, control_);
    steps_ += inner.steps + 10 * model_.element_count() + model_.set_count() + 1'000;
    for (const Set set : selection_) chosen_[set] = 0;
    selection_ = part.lift(found);
    for (const Set set : selection_) chosen_[set] = 1;
    return part.taken_weight + covered_weight(part.model, found);
  }

  const Model& model_;
  const Walk& walk_;
  const search::SearchControl& control_;
  Lists<Element, Set> holders_;
  std::mt19937_64 rng_;
  Selection selection_;
  Table<Set, char> chosen_;
  std::size_t steps_ = 0;
};

}  // namespace

Selection search_regions(const Model& model, const Walk& walk,
                         const search::SearchControl& control) {
  return RegionalSearch(model, walk, control).run();
}

}  // namespace depround::coverage
