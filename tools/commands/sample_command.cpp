#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <random>
#include <system_error>

#include "commands/commands.hpp"
#include "commands/sample_passes.hpp"
#include "depround/io/output_file.hpp"
#include "depround/io/sample_output.hpp"
#include "depround/problems/errors.hpp"
#include "depround/sampler/parallel.hpp"

namespace depround::cli {
namespace {

class SampleCommand final : public Command {
 public:
  void describe(Arguments& arguments) override {
    arguments.about("Draw rows of a table, each with exactly its inclusion probability.",
                    "depround sample frame.csv --size population -n 10 --strata region --seed 1");
    arguments.positional("FILE", file_,
                         "The frame: a CSV file with one row a unit, or - for standard input");
    arguments.option("--prob", "COL", prob_,
                     "Column of inclusion probabilities, by name or number");
    arguments.option("--size", "COL", size_, "Column of sizes, to draw in proportion to; needs -n");
    arguments.option("-n", "N", count_, "How many rows to choose");
    arguments.option("--strata", "COL", strata_,
                     "Column of strata; repeat for nested strata, outermost first");
    arguments.choice("--tree", tree_, {"chain", "short", "random"}, "How rows are paired");
    arguments.option("--draws", "R", draws_, "Make R independent draws");
    arguments.option("--seed", "S", seed_, "Repeats a draw; without it a fresh seed is reported");
    arguments.option("--threads", "T", threads_,
                     "Threads for --draws, --json and --tree short; the result is the same");
    arguments.choice("--decimal", decimal_, {"detect", "point", "comma"},
                     "The frame's decimal mark");
    arguments.flag("--json", json_, "Write all probabilities and the chosen rows' numbers as JSON");
    arguments.option("-o,--output", "FILE", output_, "Write to FILE, whole or not at all");
  }

  ExitStatus run() override {
    check_options();
    io::require_writable(output());
    const io::FrameOptions options = frame_options();
    io::FrameReader frame{file_, options};
    FrameDesign design{frame, options, count_};
    const std::uint64_t seed = seed_or_fresh(seed_);
    if (streams()) {
      run_streamed(frame, design, seed);
    } else {
      run_in_memory(frame, design, seed);
    }
    return exit_done;
  }

 private:
  static constexpr std::uint64_t max_draws = 10'000'000;
  static constexpr std::uint64_t max_threads = 1024;

  void check_options() const {
    if (prob_ && size_) throw InvalidOption("give --prob or --size, not both");
    if (std::error_code absent; output() != "-" &&
                                std::filesystem::is_regular_file(file_, absent) &&
                                std::filesystem::equivalent(file_, output(), absent)) {
      throw InvalidOption("-o names the frame itself, which the sample would replace");
    }
    if (size_ && !count_) throw InvalidOption("--size needs -n, the number of rows to choose");
    if (draws() < 1 || draws() > max_draws) {
      throw InvalidOption(fmt::format("--draws must be from 1 to {}", max_draws));
    }
    if (threads_ && (*threads_ < 1 || *threads_ > max_threads)) {
      throw InvalidOption(fmt::format("--threads must be from 1 to {}", max_threads));
    }
  }

  [[nodiscard]] std::uint64_t draws() const { return draws_.value_or(1); }
  [[nodiscard]] std::string output() const { return output_.value_or("-"); }
  [[nodiscard]] bool streams() const { return !json_ && draws() == 1 && tree_ == "chain"; }

  [[nodiscard]] io::FrameOptions frame_options() const {
    io::FrameOptions options{
        .values = size_ ? io::FrameValues::sizes : io::FrameValues::probabilities,
        .value_column = size_ ? size_ : prob_,
        .strata_columns = strata_,
        .rewindable = count_ || !(streams() || json_),
    };
    if (decimal_ == "point") options.decimal_mark = io::DecimalMark::point;
    if (decimal_ == "comma") options.decimal_mark = io::DecimalMark::comma;
    return options;
  }

  void run_streamed(io::FrameReader& frame, FrameDesign& design, std::uint64_t seed) const {
    const std::vector<ChosenRow> chosen = design.stream(std::mt19937_64{seed});
    report(frame, design);
    io::write_file(output(), [&](std::ostream& out) {
      io::SampleTable table{out, frame.columns(), draws_.has_value()};
      for (const ChosenRow& row : chosen) table.add_row(0, row.cells, row.probability);
    });
  }

  void run_in_memory(io::FrameReader& frame, FrameDesign& design, std::uint64_t seed) const {
    FrameDesign::Whole whole = design.load();
    report(frame, design);
    io::SampleRecord record{.seed = seed, .tree = tree_, .count = count_};
    record.draws = draw(whole, seed);
    record.probabilities = std::move(whole.probabilities);
    if (json_) {
      io::write_file(output(), io::sample_json(record));
    } else {
      write_rows(frame, record);
    }
  }

  [[nodiscard]] std::vector<std::vector<std::size_t>> draw(const FrameDesign::Whole& whole,
                                                           std::uint64_t seed) const {
    std::mt19937_64 generator{seed};
    const auto threads = static_cast<unsigned>(threads_.value_or(1));
    const std::vector<double>& p = whole.probabilities;
    SampleOptions options;
    if (tree_ == "short") options.tree = TreeKind::short_tree;
    if (tree_ == "random") options.tree = TreeKind::random_order;
    // The first draw must be the one that streaming gives, which a design does not promise.
    const Sample first = whole.strata ? sample(p, *whole.strata, generator, options)
                                      : sample_parallel(p, generator, threads, options);
    std::vector<std::vector<std::size_t>> drawn{first.indices()};
    if (draws() == 1) return drawn;
    const Design design = whole.strata ? Design{p, *whole.strata, options} : Design{p, options};
    while (drawn.size() < draws()) {
      // A Sample may take a bit for every row of the frame, so only a few are held at a time.
      const std::size_t batch = std::min<std::size_t>(draws() - drawn.size(), 64UL * threads);
      for (const Sample& next : draw_batch(design, batch, generator, threads)) {
        drawn.push_back(next.indices());
      }
    }
    return drawn;
  }

  void write_rows(io::FrameReader& frame, const io::SampleRecord& record) const {
    std::vector<std::size_t> rows;
    for (const auto& drawn : record.draws) rows.insert(rows.end(), drawn.begin(), drawn.end());
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    const std::vector<std::string> cells = fetch_rows(frame, rows);
    io::write_file(output(), [&](std::ostream& out) {
      io::SampleTable table{out, frame.columns(), draws_.has_value()};
      for (std::size_t index = 0; index < record.draws.size(); ++index) {
        for (const std::size_t row : record.draws[index]) {
          const auto at = std::lower_bound(rows.begin(), rows.end(), row) - rows.begin();
          table.add_row(index, cells[at], record.probabilities[row]);
        }
      }
    });
  }

  void report(const io::FrameReader& frame, const FrameDesign& design) const {
    for (const std::string& message : frame.notes()) note(message);
    if (!json_ && frame.has_decimal_commas()) note("decimal commas are written as points");
    for (const std::string& message : design.strata_notes()) note(message);
    const FrameTally& tally = design.tally();
    if (design.rescaled()) {
      note(fmt::format("scaled the probabilities slightly, so that they sum to {}", *count_));
    }
    if (std::abs(tally.sum - std::round(tally.sum)) > default_tolerance) {
      note(
          fmt::format("the probabilities sum to {:.12g}, so a draw has {:.0f} or {:.0f} rows; if "
                      "they were rounded, fix the count with -n",
                      tally.sum, std::floor(tally.sum), std::ceil(tally.sum)));
    }
    if (size_ && tally.certain > 0) {
      note(fmt::format("chosen with certainty: {} of {} rows", tally.certain, tally.rows));
    }
    if (size_ && tally.impossible > 0) {
      note(fmt::format("never chosen, having probability 0: {} of {} rows", tally.impossible,
                       tally.rows));
    }
  }

  std::string file_;
  std::optional<std::string> prob_;
  std::optional<std::string> size_;
  std::optional<std::uint64_t> count_;
  std::vector<std::string> strata_;
  std::string tree_ = "chain";
  std::optional<std::uint64_t> draws_;
  std::optional<std::uint64_t> seed_;
  std::optional<std::uint64_t> threads_;
  std::string decimal_ = "detect";
  bool json_ = false;
  std::optional<std::string> output_;
};

}  // namespace

std::unique_ptr<Command> make_sample_command() { return std::make_unique<SampleCommand>(); }

}  // namespace depround::cli
