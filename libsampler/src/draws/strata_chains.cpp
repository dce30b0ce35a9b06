#include "draws/strata_chains.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "checks.hpp"
#include "depround/sampler/errors.hpp"
#include "draws/draws.hpp"
#include "sample_writer.hpp"

namespace depround::sampling {
namespace {

/// The most elements that take_mixed takes at once.
constexpr std::size_t mixed_step = 256;

/// How many leading elements share the first one's stratum.
std::size_t run_length(std::span<const Stratum> strata) {
  return std::find_if(strata.begin(), strata.end(), [&](Stratum s) { return s != strata[0]; }) -
         strata.begin();
}

}  // namespace

void StrataChains::clear_decisions() {
  decisions_.chosen.clear();
  decisions_.held.clear();
  decisions_.released.clear();
  with_new_survivor_.clear();
}

void StrataChains::decide_held(std::uint64_t position, bool chosen) {
  if (position != nobody) (chosen ? decisions_.chosen : decisions_.released).push_back(position);
}

void StrataChains::replace_survivor(Stratum stratum, bool chosen, std::uint64_t position) {
  const std::uint64_t old = std::exchange(survivors_[stratum].position, position);
  if (old == nobody || old < total_.size) {
    decide_held(old, chosen);
    with_new_survivor_.push_back(stratum);
  } else if (chosen) {
    decisions_.chosen.push_back(old);
  }
}

void StrataChains::take_run(const Engine& engine, std::span<const double> p, std::uint64_t position,
                            Stratum stratum) {
  const ChainState state =
      reduce_shard(engine, p, {position, 0, survivors_[stratum].fraction}, run_outcomes_);
  survivors_[stratum].fraction = state.fraction;
  if (state.survivor != ChainState::inherited) {
    replace_survivor(stratum, state.inherited_chosen, position + state.survivor);
  }
  for (const std::size_t i : run_outcomes_) decisions_.chosen.push_back(position + i);
}

void StrataChains::take_mixed(const Engine& engine, std::span<const double> p,
                              std::uint64_t position, std::span<const Stratum> strata) {
  DigitBuffer buffer;
  const Digit* digits = engine.coins.first_digits({Purpose::chain, position}, p.size(), buffer);
  std::array<std::uint64_t, mixed_step> chosen;
  std::size_t count = 0;
  const std::uint64_t block_start = total_.size;
  // The coins cannot be predicted, so only the rare case of a held survivor branches on one.
  for (std::size_t i = 0; i < p.size(); ++i, ++position) {
    Survivor& survivor = survivors_[strata[i]];
    const FixedStep step = fixed_step(survivor.fraction, to_fixed(p[i]));
    survivor.fraction = step.carried;
    const bool takes_over =
        engine.coins.flip({Purpose::chain, position}, digits[i], step.numerator, step.denominator);
    const std::uint64_t swap = (survivor.position ^ position) & (0 - std::uint64_t{takes_over});
    const std::uint64_t fixed = position ^ swap;
    if (fixed == nobody || fixed < block_start) [[unlikely]] {
      replace_survivor(strata[i], step.crossed, position);
      continue;
    }
    survivor.position ^= swap;
    chosen[count] = fixed;
    count += std::size_t{step.crossed};
  }
  decisions_.chosen.insert(decisions_.chosen.end(), chosen.begin(), chosen.begin() + count);
}

const Decisions& StrataChains::push(const Engine& engine, std::span<const double> p,
                                    std::span<const Stratum> strata) {
  const ShardTotal added = checked_total(engine.kernels, p, total_.size);
  if (!strata.empty()) require_stratum_each(strata.size(), p.size());
  clear_decisions();
  if (strata.empty()) {
    take_run(engine, p, total_.size, whole_population);
  } else {
    const std::size_t highest = *std::max_element(strata.begin(), strata.end());
    if (highest >= survivors_.size()) survivors_.resize(highest + 1);
  }
  // Long runs of one stratum go through the vector kernel. Both ways flip the same coins.
  for (std::size_t done = 0, size = 0; done < strata.size(); done += size) {
    size = run_length(strata.subspan(done));
    if (size >= word_bits) {
      take_run(engine, p.subspan(done, size), total_.size + done, strata[done]);
    } else {
      size = std::min(mixed_step, strata.size() - done);
      take_mixed(engine, p.subspan(done, size), total_.size + done, strata.subspan(done, size));
    }
  }
  for (const Stratum stratum : with_new_survivor_) {
    decisions_.held.push_back(survivors_[stratum].position);
  }
  total_ += added;
  return decisions_;
}

const Decisions& StrataChains::finish(const Engine& engine, const StrataTree& tree,
                                      double tolerance) {
  if (survivors_.size() > tree.size()) {
    throw InvalidTree("stratum " + std::to_string(survivors_.size() - 1) + " is not in the tree");
  }
  clear_decisions();
  survivors_.resize(tree.size());
  for (auto stratum = static_cast<Stratum>(tree.size() - 1); stratum > 0; --stratum) {
    Survivor& parent = survivors_[tree.parent(stratum)];
    Survivor child = survivors_[stratum];
    const FixedStep step = fixed_step(parent.fraction, child.fraction);
    parent.fraction = step.carried;
    if (engine.coins.flip({Purpose::strata, stratum}, step.numerator, step.denominator)) {
      std::swap(parent.position, child.position);
    }
    decide_held(child.position, step.crossed);
  }
  const Survivor& last = survivors_[whole_population];
  decide_held(last.position, choose_last(engine.coins, last.fraction, tolerance));
  return decisions_;
}

void draw_stratified(const Engine& engine, std::span<const double> p, const Strata& strata,
                     double tolerance, Sample& result) {
  require_stratum_each(strata.of_elements().size(), p.size());
  SampleWriter::start_empty(result, p.size());
  const auto record = [&](const Decisions& decisions) {
    for (const std::uint64_t position : decisions.chosen) SampleWriter::choose(result, position);
  };
  constexpr std::size_t cached_block = 8192;
  StrataChains chains;
  for (std::size_t start = 0; start < p.size(); start += cached_block) {
    const std::size_t size = std::min(cached_block, p.size() - start);
    record(chains.push(engine, p.subspan(start, size), strata.of_elements().subspan(start, size)));
  }
  record(chains.finish(engine, strata.tree(), tolerance));
}

}  // namespace depround::sampling
