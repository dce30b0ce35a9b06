#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <vector>

#include "coverage/local_search.hpp"

namespace depround::coverage {
namespace {

/// What every swap would gain. Weights are rounded to whole numbers that a float holds exactly, so
/// that the table never drifts and a row is scanned with vector instructions.
class SwapTable {
 public:
  struct Row {
    Set set{};
    Table<Set, float> regained{};  // Of the weight that only `set` covers, what each set covers.
  };

  explicit SwapTable(const Model& model)
      : model_(model),
        holders_(holders_of(model)),
        gains_(model.set_count(), 0.0F),
        row_of_(model.set_count(), 0),
        holder_count_(model.element_count(), 0),
        holder_xor_(model.element_count(), 0) {
    double heaviest = 0;
    for (const Set set : model.sets()) heaviest = std::max(heaviest, model.weight_of(set));
    exponent_ = 21 - std::ilogb(heaviest);
    for (const Element element : model.elements()) {
      weights_.push_back(static_cast<float>(std::ceil(scaled(model.weights[element]))));
      spread(element, weights_[element], gains_);
    }
  }

  [[nodiscard]] double scaled(double weight) const { return std::ldexp(weight, exponent_); }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] const Table<Set, float>& gains() const { return gains_; }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] Cost excess() const { return cost_ - model_.budget; }
  [[nodiscard]] std::size_t steps() const { return steps_; }

  void add(Set set) {
    row_of_[set] = static_cast<Index>(rows_.size());
    rows_.push_back({set, gains_});
    for (const Element element : model_.members[set]) {
      if (holder_count_[element] == 0) {
        value_ += model_.weights[element];
        spread(element, -weights_[element], gains_);
      } else if (holder_count_[element] == 1) {
        spread(element, -weights_[element], sole_holders_row(element));
      }
      ++holder_count_[element];
      holder_xor_[element] ^= position(set);
    }
    accumulate(rows_.back().regained, gains_, -1);  // Just what the gains have lost.
    cost_ += model_.costs[set];
  }

  void drop(Set set) {
    for (const Element element : model_.members[set]) {
      holder_xor_[element] ^= position(set);
      if (--holder_count_[element] == 0) {
        value_ -= model_.weights[element];
      } else if (holder_count_[element] == 1) {
        spread(element, weights_[element], sole_holders_row(element));
      }
    }
    const Index row = row_of_[set];
    accumulate(gains_, rows_[row].regained, 1);
    std::swap(rows_[row], rows_.back());
    row_of_[rows_[row].set] = row;
    rows_.pop_back();
    cost_ -= model_.costs[set];
  }

 private:
  Table<Set, float>& sole_holders_row(Element element) {
    return rows_[row_of_[Set{holder_xor_[element]}]].regained;
  }

  void spread(Element element, float amount, Table<Set, float>& totals) {
    for (const Set set : holders_[element]) totals[set] += amount;
    steps_ += 15 + holders_[element].size();
  }

  static void accumulate(Table<Set, float>& totals, const Table<Set, float>& terms, float sign) {
    float* const total = totals.data();
    const float* const term = terms.data();
    const std::size_t count = totals.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) total[i] += sign * term[i];
  }

  const Model& model_;
  int exponent_ = 0;
  Table<Element, float> weights_;
  Lists<Element, Set> holders_;
  Table<Set, float> gains_;
  std::vector<Row> rows_;
  Table<Set, Index> row_of_;
  Table<Element, Index> holder_count_;
  Table<Element, Index> holder_xor_;
  double value_ = 0;
  Cost cost_ = 0;
  std::size_t steps_ = 0;
};

class TabuSearch {
 public:
  TabuSearch(const Model& model, const Walk& walk)
      : model_(model),
        walk_(walk),
        table_(model),
        rng_(walk.seed),
        free_at_(model.set_count(), 0),
        bar_(model.set_count(), 0.0F),
        nothing_(model.set_count(), 0.0F),
        within_(model.set_count()),
        beyond_(model.set_count()) {
    for (const Cost cost : model.costs) costs_.push_back(share_of_budget(cost));
    for (const Set set : walk.start) {
      table_.add(set);
      bar_[set] = barred;
    }
  }

  Selection run(const search::SearchControl& control) {
    Selection best = walk_.start;
    double best_value = table_.value();
    const double usual_price = table_.scaled(best_value);
    price_ = usual_price / 2;
    while (table_.steps() + steps_ < walk_.steps && best_value < walk_.target) {
      if (++moves_ % 16 == 0 && control.expired()) break;
      make(best_move());
      const bool over = table_.excess() > 0;
      price_ = std::clamp(over ? price_ * price_step : price_ / price_step, usual_price / 256,
                          usual_price * 256);
      if (over || table_.value() <= best_value) continue;
      best_value = table_.value();
      best.clear();
      for (const auto& row : table_.rows()) best.push_back(row.set);
    }
    return best;
  }

 private:
  static constexpr float barred = -std::numeric_limits<float>::infinity();
  static constexpr double price_step = 1.02;
  static constexpr float relief_share = 0.5;  // Unused budget earns this share of the price.
  static constexpr std::size_t longest_absence = 12;

  struct Move {
    Set out = none<Set>;
    Set in = none<Set>;
  };

  [[nodiscard]] float share_of_budget(Cost cost) const {
    return static_cast<float>(cost) / static_cast<float>(std::max<Cost>(1, model_.budget));
  }

  /// The charge for an excess x is the larger of `price` * x and `relief` * x. So the score
  /// of bringing a set in is the smaller of two sums, whose terms for that set this prepares.
  void prepare_scores(float price, float relief) {
    const float* const gains = table_.gains().data();
    const float* const bar = bar_.data();
    const float* const costs = costs_.data();
    float* const within = within_.data();
    float* const beyond = beyond_.data();
    const std::size_t count = costs_.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      within[i] = gains[i] + bar[i] - relief * costs[i];
      beyond[i] = gains[i] + bar[i] - price * costs[i];
    }
  }

  /// The scores of the swaps that drop one given set, or none.
  struct RowScores {
    const float* regained;
    const float* within;
    const float* beyond;
    float offset;

    float operator()(std::size_t i) const {
      const float under = within[i];
      const float over = beyond[i] + offset;
      return regained[i] + (under < over ? under : over);
    }

    [[nodiscard]] float highest(std::size_t count) const {
      float top = barred;
#pragma omp simd reduction(max : top) simdlen(16)
      for (std::size_t i = 0; i < count; ++i) {
        const float score = (*this)(i);
        top = top > score ? top : score;
      }
      return top;
    }
  };

  Move best_move() {
    const auto price = static_cast<float>(price_);
    const float relief = price * relief_share;
    prepare_scores(price, relief);
    const std::size_t count = costs_.size();
    Move move;
    float best = barred;
    float best_top = barred;
    RowScores best_row{};
    unsigned ties = 0;
    const auto wins = [&](float score) {
      if (score < best || score == barred) return false;
      ties = score > best ? 1 : ties + 1;
      best = score;
      return ties == 1 || rng_() % ties == 0;
    };
    const auto scan = [&](Set out, const Table<Set, float>& regained, Cost freed) {
      const float loss = out == none<Set> ? 0 : regained[out];
      const float excess = share_of_budget(table_.excess() - freed);
      if (out != none<Set> && wins(-loss - std::max(price * excess, relief * excess))) {
        move.out = out;
        best_top = barred;
      }
      if (excess > 1) return;
      const RowScores row{regained.data(), within_.data(), beyond_.data(),
                          (relief - price) * excess};
      const float top = row.highest(count);
      steps_ += 30 + count / 4;
      if (!wins(top - loss - relief * excess)) return;
      move.out = out;
      best_top = top;
      best_row = row;
    };
    scan(none<Set>, nothing_, 0);
    for (const auto& row : table_.rows()) {
      if (free_at_[row.set] <= moves_) scan(row.set, row.regained, model_.costs[row.set]);
    }
    steps_ += 200 + 2 * count;
    if (best_top == barred) return move;
    std::size_t in = rng_() % count;
    while (best_row(in) != best_top) in = in + 1 == count ? 0 : in + 1;
    move.in = Set{static_cast<Index>(in)};
    return move;
  }

  void make(Move move) {
    std::erase_if(waiting_, [this](Set set) {
      if (free_at_[set] > moves_) return false;
      bar_[set] = 0;
      return true;
    });
    if (move.out != none<Set>) {
      table_.drop(move.out);
      free_at_[move.out] = moves_ + 2 + rng_() % longest_absence;
      waiting_.push_back(move.out);
    }
    if (move.in != none<Set>) {
      table_.add(move.in);
      bar_[move.in] = barred;
      free_at_[move.in] = moves_ + 1 + rng_() % (2 + table_.rows().size() / 5);
    }
  }

  const Model& model_;
  const Walk& walk_;
  SwapTable table_;
  std::mt19937_64 rng_;
  Table<Set, float> costs_;          // As shares of the budget.
  Table<Set, std::size_t> free_at_;  // The move from which a set may change sides again.
  Table<Set, float> bar_;            // `barred` for a set that may not come in, else 0.
  Selection waiting_;                // Dropped, and still barred.
  Table<Set, float> nothing_;
  Table<Set, float> within_;
  Table<Set, float> beyond_;
  double price_ = 0;  // Of a whole budget's excess.
  std::size_t moves_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

bool suits_tabu_search(const Model& model, const Walk& walk) {
  constexpr std::size_t most_swaps = 400'000;  // With more, it makes too few moves.
  return !model.has_families() && walk.start.size() * model.set_count() <= most_swaps;
}

Selection tabu_search(const Model& model, const Walk& walk, const search::SearchControl& control) {
  if (model.set_count() == 0) return {};
  return TabuSearch(model, walk).run(control);
}

}  // namespace depround::coverage
