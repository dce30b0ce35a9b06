#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "depround/io/frame.hpp"
#include "depround/sampler.hpp"

// The passes that `depround sample` makes over a frame. Each hands blocks from libio to libsampler.
namespace depround::cli {

struct ChosenRow {
  std::uint64_t row;
  double probability;
  std::string cells;
};

/// What a pass saw of the inclusion probabilities.
struct FrameTally {
  std::uint64_t rows = 0;
  std::uint64_t certain = 0;
  std::uint64_t impossible = 0;
  double sum = 0;
};

/// Turns a frame's values into inclusion probabilities and its labels into strata, block by block.
class FrameDesign {
 public:
  /// With a `count`, makes a first pass to fit the probabilities to it, and rewinds.
  FrameDesign(io::FrameReader& frame, const io::FrameOptions& options,
              std::optional<std::uint64_t> count);

  /// One chain draw in one pass, holding only the chosen rows and one row a stratum.
  std::vector<ChosenRow> stream(Key key);

  struct Whole {
    std::vector<double> probabilities;
    std::optional<Strata> strata;
  };
  /// One pass that keeps every probability.
  Whole load();

  [[nodiscard]] const FrameTally& tally() const { return tally_; }
  /// Whether probabilities had to be scaled to meet the count.
  [[nodiscard]] bool rescaled() const { return rescaled_; }
  /// Sentences for the user about labels that look alike or do not nest.
  [[nodiscard]] const std::vector<std::string>& strata_notes() const { return strata_notes_; }

 private:
  void fit(std::uint64_t count);
  bool next_block();

  io::FrameReader& frame_;
  bool from_sizes_;
  std::vector<std::string> strata_columns_;
  InclusionRule rule_;
  StrataTree tree_;
  std::vector<double> probabilities_;
  std::vector<Stratum> strata_;
  FrameTally tally_;
  bool rescaled_ = false;
  std::vector<std::string> strata_notes_;
};

/// A further pass for the cells of `rows`, which ascend.
std::vector<std::string> fetch_rows(io::FrameReader& frame, const std::vector<std::size_t>& rows);

}  // namespace depround::cli
