#include "commands/sample_passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "depround/io/lookalikes.hpp"
#include "depround/problems/errors.hpp"

namespace depround::cli {
namespace {

/// What suggests that the strata are not the ones that the user has in mind.
std::vector<std::string> doubts_about(const StrataTree& tree,
                                      const std::vector<std::string>& columns) {
  std::vector<std::vector<std::string_view>> labels(columns.size());
  for (Stratum stratum = 1; stratum < tree.size(); ++stratum) {
    std::size_t level = 0;
    for (Stratum up = tree.parent(stratum); up != whole_population; up = tree.parent(up)) ++level;
    labels[level].push_back(tree.label(stratum));
  }
  std::vector<std::string> doubts;
  for (std::size_t level = 0; level < labels.size(); ++level) {
    if (const auto note = io::lookalike_note(labels[level])) {
      doubts.push_back(fmt::format("--strata {}: {}", columns[level], *note));
    }
    std::sort(labels[level].begin(), labels[level].end());
    if (std::adjacent_find(labels[level].begin(), labels[level].end()) == labels[level].end())
      continue;
    doubts.push_back(fmt::format(
        "a label of --strata {0} occurs in several strata of {1}, so {0} is balanced within each "
        "{1}, not overall; strata nest, outermost first",
        columns[level], columns[level - 1]));
  }
  return doubts;
}

}  // namespace

FrameDesign::FrameDesign(io::FrameReader& frame, const io::FrameOptions& options,
                         std::optional<std::uint64_t> count)
    : frame_(frame),
      from_sizes_(options.values == io::FrameValues::sizes),
      strata_columns_(options.strata_columns) {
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
    strata_notes_ = doubts_about(tree_, strata_columns_);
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

  strata_.assign(strata_columns_.empty() ? 0 : values.size(), whole_population);
  for (std::size_t row = 0; row < strata_.size(); ++row) {
    for (std::size_t level = 0; level < strata_columns_.size(); ++level) {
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
  if (!strata_columns_.empty()) whole.strata.emplace(std::move(tree_), std::move(strata));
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
