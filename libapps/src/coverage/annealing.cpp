#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "coverage/local_search.hpp"

namespace depround::coverage {
namespace {

/// A selection under change, which knows what dropping each of its sets would lose.
class LiveSelection {
 public:
  struct ElementState {
    double weight = 0;
    Index holders = 0;
    Index holder_xor = 0;  // The holder itself if there is only one.
  };

  explicit LiveSelection(const Model& model)
      : model_(model),
        loss_(model.set_count(), 0.0),
        place_(model.set_count(), absent),
        by_family_(std::max<std::size_t>(1, model.family_budgets.size())),
        saved_(model.set_count(), 0),
        changed_(model.set_count(), 0) {
    for (const double weight : model.weights) elements_.push_back({weight});
  }

  [[nodiscard]] bool has(Set set) const { return place_[set] != absent; }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] Cost excess() const { return cost_ - model_.budget; }
  [[nodiscard]] const double& loss(Set set) const { return loss_[set]; }
  [[nodiscard]] const ElementState& state(Element element) const { return elements_[element]; }
  [[nodiscard]] const Selection& in_family(Index family) const { return by_family_[family]; }

  void prefetch_elements(Set set) const { prefetch(model_, set, elements_); }

  void add(Set set) {
    double gain = 0;
    for (const Element element : model_.members[set]) {
      ElementState& state = elements_[element];
      if (state.holders == 0) gain += state.weight;
      if (state.holders == 1) loss_[Set{state.holder_xor}] -= state.weight;
      ++state.holders;
      state.holder_xor ^= position(set);
    }
    loss_[set] = gain;
    value_ += gain;
    cost_ += model_.costs[set];
    Selection& family = by_family_[model_.family[set]];
    place_[set] = static_cast<Index>(family.size());
    family.push_back(set);
    note_change(set);
  }

  void drop(Set set) {
    prefetch_elements(set);
    for (const Element element : model_.members[set]) {
      ElementState& state = elements_[element];
      --state.holders;
      state.holder_xor ^= position(set);
      if (state.holders == 0) value_ -= state.weight;
      if (state.holders == 1) loss_[Set{state.holder_xor}] += state.weight;
    }
    cost_ -= model_.costs[set];
    Selection& family = by_family_[model_.family[set]];
    family[place_[set]] = family.back();
    place_[family.back()] = place_[set];
    family.pop_back();
    place_[set] = absent;
    note_change(set);
  }

  /// Remembers the selection, in time linear in the changes since the last call.
  void save() {
    for (const Set set : changes_) {
      saved_[set] = has(set) ? 1 : 0;
      changed_[set] = 0;
    }
    changes_.clear();
  }

  [[nodiscard]] Selection saved() const {
    Selection selection;
    for (const Set set : model_.sets()) {
      if (saved_[set] != 0) selection.push_back(set);
    }
    return selection;
  }

 private:
  static constexpr Index absent = ~Index{0};

  void note_change(Set set) {
    if (changed_[set] == 0) changes_.push_back(set);
    changed_[set] = 1;
  }

  const Model& model_;
  Table<Element, ElementState> elements_;
  Table<Set, double> loss_;
  Table<Set, Index> place_;  // In its family's list.
  std::vector<Selection> by_family_;
  double value_ = 0;
  Cost cost_ = 0;
  Table<Set, char> saved_;
  Table<Set, char> changed_;
  Selection changes_;
};

double quantile_of(std::vector<double>& values, double share) {
  const auto rank = values.begin() + static_cast<std::ptrdiff_t>(share * values.size());
  std::nth_element(values.begin(), rank, values.end());
  return *rank;
}

class Annealer {
 public:
  Annealer(const Model& model, const Walk& walk)
      : model_(model),
        walk_(walk),
        live_(model),
        rng_(walk.seed),
        overlap_(model.set_count(), 0.0) {
    for (const Set set : walk.start) live_.add(set);
    live_.save();
    best_ = live_.value();
    std::size_t largest = 0;
    for (const Set set : model.sets()) largest = std::max(largest, model.members[set].size());
    shared_.resize(largest);
    calibrate();
  }

  Selection run(double heat, const search::SearchControl& control) {
    const double first = first_temperature * heat * grain_;
    const double cooling = std::log(last_temperature / (first_temperature * heat));
    const auto count = static_cast<Index>(model_.set_count());
    const Index stride = std::clamp<Index>(count / 4, 1, 256);
    const double price_step = 1 + price_step_per_sweep * stride / count;
    const double began = control.elapsed();
    const double seconds = control.remaining();
    const bool beyond_cache = model_.element_count() > 20'000;
    double hurry = 0;
    std::size_t next_look = 0;
    Index next = 0;
    while (steps_ < walk_.steps && best_ < walk_.target) {
      if (steps_ >= next_look) {
        if (control.expired()) break;
        // A run that the time limit would cut short cools faster instead.
        hurry = (control.elapsed() - began) / seconds;
        next_look = steps_ + 200'000;
      }
      const double done = static_cast<double>(steps_) / static_cast<double>(walk_.steps);
      temperature_ = first * std::exp(cooling * std::max(done, hurry));
      for (Index visits = 0; visits < stride; ++visits) {
        const Set set{next};
        if (++next == count) next = 0;
        if (beyond_cache && !live_.has(Set{next})) live_.prefetch_elements(Set{next});
        visit(set);
      }
      price_ = live_.excess() > 0 ? price_ * price_step : price_ / price_step;
      price_ = std::max(price_, least_price_);
    }
    return live_.saved();
  }

 private:
  // Temperatures are shares of a typical move's change in value.
  static constexpr double first_temperature = 0.15;
  static constexpr double last_temperature = 0.02;
  static constexpr double price_step_per_sweep = 0.02;
  static constexpr double relief_share = 0.8;

  struct Exchange {
    double profit = -HUGE_VAL;
    Set out = none<Set>;
  };

  /// Reads the scales of temperature and price from the start. A typical move changes the value by
  /// about the root of the squared weights that one set alone covers.
  void calibrate() {
    std::vector<double> spreads;
    std::vector<double> ratios;
    for (const Set set : walk_.start) {
      const double loss = live_.loss(set);
      if (!(loss > 0)) continue;
      double squares = 0;
      for (const Element element : model_.members[set]) {
        const auto& state = live_.state(element);
        if (state.holders == 1) squares += (state.weight / loss) * (state.weight / loss);
      }
      spreads.push_back(loss * std::sqrt(squares));
      if (model_.costs[set] > 0) ratios.push_back(loss / static_cast<double>(model_.costs[set]));
    }
    if (!spreads.empty()) grain_ = quantile_of(spreads, 0.5);
    if (!ratios.empty()) price_ = quantile_of(ratios, 0.05);
    least_price_ = price_ / 16;
  }

  /// Going over the budget costs more than staying under it earns, which pulls the cost towards it.
  [[nodiscard]] double charge(Cost excess) const {
    return price_ * static_cast<double>(excess) * (excess > 0 ? 1 : relief_share);
  }

  bool accepts(double profit) {
    if (profit >= 0) return true;
    if (profit < -16 * temperature_) return false;
    return static_cast<double>(rng_() >> 11U) * 0x1p-53 < std::exp(profit / temperature_);
  }

  void visit(Set set) {
    const Cost excess = live_.excess();
    if (live_.has(set)) {
      steps_ += 10;
      if (!accepts(charge(excess) - charge(excess - model_.costs[set]) - live_.loss(set))) return;
      live_.drop(set);
    } else {
      steps_ += 30 + 5 * model_.members[set].size();
      const Exchange exchange = best_exchange(set);
      if (!accepts(exchange.profit + charge(excess))) return;
      if (exchange.out != none<Set>) live_.drop(exchange.out);
      live_.add(set);
    }
    steps_ += 30 + 10 * model_.members[set].size();
    if (live_.excess() <= 0 && live_.value() > best_) {
      best_ = live_.value();
      live_.save();
    }
  }

  /// The best way to bring `set` in: alone, for a set that it overlaps, or for one more set of its
  /// family, taken at random.
  Exchange best_exchange(Set set) {
    double gain = 0;
    std::size_t shared = 0;
    for (const Element element : model_.members[set]) {  // Free of branches: it is the hot loop.
      const auto& state = live_.state(element);
      gain += state.weight * static_cast<double>(state.holders == 0);
      shared_[shared] = {state.weight, Set{state.holder_xor}};
      shared += static_cast<std::size_t>(state.holders == 1);
    }
    for (std::size_t i = 0; i < shared; ++i) {
      const Set holder = shared_[i].holder;
      __builtin_prefetch(&live_.loss(holder));
      __builtin_prefetch(&model_.costs[holder]);
      overlap_[holder] += shared_[i].weight;
    }

    const Index family = model_.family[set];
    const Selection& relatives = live_.in_family(family);
    const bool full = model_.has_families() && relatives.size() >= model_.family_budgets[family];
    const Cost excess = live_.excess() + model_.costs[set];
    Exchange best;
    const auto consider = [&](Set out) {
      if (full && model_.family[out] != family) return;
      const Cost after = excess - model_.costs[out];
      const double profit = gain + overlap_[out] - live_.loss(out) - charge(after);
      if (profit > best.profit && after <= model_.budget) best = {profit, out};
    };
    if (!full && excess <= model_.budget) best.profit = gain - charge(excess);
    if (!relatives.empty()) {
      turn_ = turn_ * 1664525U + 1013904223U;
      consider(relatives[(std::uint64_t{turn_} * relatives.size()) >> 32U]);
    }
    for (std::size_t i = 0; i < shared; ++i) consider(shared_[i].holder);
    for (std::size_t i = 0; i < shared; ++i) overlap_[shared_[i].holder] = 0;
    return best;
  }

  struct SharedElement {
    double weight = 0;
    Set holder{};
  };

  const Model& model_;
  const Walk& walk_;
  LiveSelection live_;
  std::mt19937_64 rng_;
  Table<Set, double> overlap_;  // All 0 between calls of best_exchange.
  std::vector<SharedElement> shared_;
  std::uint32_t turn_ = 0;
  std::size_t steps_ = 0;
  double best_ = 0;
  double grain_ = 0;
  double temperature_ = 0;
  double price_ = 0;
  double least_price_ = 0;
};

}  // namespace

Selection anneal(const Model& model, const Walk& walk, double heat,
                 const search::SearchControl& control) {
  if (model.set_count() == 0) return {};
  return Annealer(model, walk).run(heat, control);
}

}  // namespace depround::coverage
