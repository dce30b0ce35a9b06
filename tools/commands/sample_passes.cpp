#include "commands/sample_passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "depround/problems/errors.hpp"

namespace depround::cli {
namespace {

std::optional<std::size_t> find_crossed_level(const StrataTree& tree) {
  std::set<std::pair<std::size_t, std::string_view>> seen;
  for (Stratum stratum = 1; stratum < tree.size(); ++stratum) {
    std::size_t level = 0;
    for (Stratum up = tree.parent(stratum); up != whole_population; up = tree.parent(up)) ++level;
    if (level > 0 && !seen.emplace(level, tree.label(stratum)).second) return level;
  }
  return {};
}

}  // namespace

FrameDesign::FrameDesign(io::FrameReader& frame, const io::FrameOptions& options,
                         std::optional<std::uint64_t> count)
    : frame_(frame),
      from_sizes_(options.values == io::FrameValues::sizes),
      levels_(options.strata_columns.size()) {
  if (count) fit(*count);
}

void FrameDesign::fit(std::uint64_t count) {
  InclusionFitter fitter =
      from_sizes_ ? InclusionFitter::for_sizes(count) : InclusionFitter::for_probabilities(count);
  while (frame_.next_block()) fitter.add(frame_.values());
  try {
    rule_ = fitter.rule();
  } catch (const InvalidCount& error) {
    if (!from_sizes_) {
      throw InvalidOption(fmt::format("-n {}: {}; to draw in proportion to the column, use --size",
                                      count, error.what()));
    }
    const auto positive = static_cast<std::uint64_t>(error.available());
    throw InvalidOption(fmt::format("cannot choose {}: only {} {} a positive size", count, positive,
                                    positive == 1 ? "row has" : "rows have"));
  }
  frame_.rewind();
}

bool FrameDesign::next_block() {
  if (!frame_.next_block()) {
    crossed_level_ = find_crossed_level(tree_);
    return false;
  }
  const std::span<const double> values = frame_.values();
  probabilities_.resize(values.size());
  std::transform(values.begin(), values.end(), probabilities_.begin(), rule_);
  rescaled_ = rescaled_ ||
              (!from_sizes_ && !std::equal(values.begin(), values.end(), probabilities_.begin()));

  FrameTally tally = tally_;
  for (const double p : probabilities_) {
    tally.certain += p >= 1 ? 1 : 0;
    tally.impossible += p <= 0 ? 1 : 0;
  }
  tally.rows += values.size();
  tally_ = tally;

  strata_.assign(levels_ == 0 ? 0 : values.size(), whole_population);
  for (std::size_t row = 0; row < strata_.size(); ++row) {
    for (std::size_t level = 0; level < levels_; ++level) {
      strata_[row] = tree_.child(strata_[row], frame_.label(row, level));
    }
  }
  return true;
}

std::vector<ChosenRow> FrameDesign::stream(Key key) {
  StreamSampler sampler{key};
  std::vector<ChosenRow> chosen;
  std::unordered_map<std::uint64_t, ChosenRow> held;
  const auto from_block = [this](std::uint64_t row) {
    const std::size_t offset = row - frame_.rows_before();
    return ChosenRow{row, probabilities_[offset], frame_.cells(offset)};
  };
  const auto apply = [&](const Decisions& decisions) {
    for (const std::uint64_t row : decisions.chosen) {
      auto earlier = held.extract(row);
      chosen.push_back(earlier ? std::move(earlier.mapped()) : from_block(row));
    }
    for (const std::uint64_t row : decisions.released) held.erase(row);
    for (const std::uint64_t row : decisions.held) held.emplace(row, from_block(row));
  };
  while (next_block()) apply(sampler.push(probabilities_, strata_));
  tally_.sum = sampler.sum();
  apply(sampler.finish(tree_));
  std::sort(chosen.begin(), chosen.end(),
            [](const ChosenRow& a, const ChosenRow& b) { return a.row < b.row; });
  return chosen;
}

FrameDesign::Whole FrameDesign::load() {
  Whole whole;
  std::vector<Stratum> strata;
  long double sum = 0;
  while (next_block()) {
    whole.probabilities.insert(whole.probabilities.end(), probabilities_.begin(),
                               probabilities_.end());
    strata.insert(strata.end(), strata_.begin(), strata_.end());
    for (const double p : probabilities_) sum += p;
  }
  tally_.sum = static_cast<double>(sum);
  if (levels_ > 0) whole.strata.emplace(std::move(tree_), std::move(strata));
  return whole;
}

std::vector<std::string> fetch_rows(io::FrameReader& frame, const std::vector<std::size_t>& rows) {
  std::vector<std::string> cells;
  frame.rewind();
  for (auto next = rows.begin(); frame.next_block();) {
    const std::uint64_t first = frame.rows_before();
    for (; next != rows.end() && *next - first < frame.values().size(); ++next) {
      cells.push_back(frame.cells(*next - first));
    }
  }
  return cells;
}

}  // namespace depround::cli
