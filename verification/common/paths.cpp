#include "common/paths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "common/check.hpp"
#include "depround/sampler/design.hpp"
#include "depround/sampler/parallel.hpp"
#include "depround/sampler/shards.hpp"
#include "sample_writer.hpp"

namespace depround::verification {
namespace {

using sampling::SampleWriter;

constexpr unsigned path_threads = 3;  // So that chunks do not come out even.

/// A path that needs no preparation.
Path direct_path(std::string name, Shape shape, SampleOptions options,
                 Sample (*draw)(std::span<const double>, Key, const SampleOptions&),
                 Path::Method method = Path::Method::direct) {
  const auto prepare = [=](const Values& p, double tolerance) {
    SampleOptions tolerant = options;
    tolerant.tolerance = tolerance;
    return one_at_a_time([&p, tolerant, draw](Key key) { return draw(p, key, tolerant); });
  };
  return {std::move(name), shape, prepare, method};
}

Sample draw_by_threads(std::span<const double> p, Key key, const SampleOptions& options) {
  return sample_parallel(p, key, path_threads, options);
}

Sample draw_by_shards(std::span<const double> p, Key key, const SampleOptions& options) {
  ShardTotal before;
  std::vector<ShardDraw> shards;
  std::vector<ShardSummary> summaries;
  for (const std::size_t size : example_cuts(p.size())) {
    const auto part = p.subspan(before.size, size);
    summaries.push_back(shards.emplace_back(part, before, key).summary());
    before += shard_total(part);
  }
  const std::vector<bool> verdicts = merge_shards(summaries, key, options.tolerance);
  Sample whole;
  SampleWriter::start_empty(whole, p.size());
  for (std::size_t k = 0; k < shards.size(); ++k) {
    for (const std::size_t i : shards[k].settle(verdicts[k])) {
      SampleWriter::choose(whole, summaries[k].before.size + i);
    }
  }
  return whole;
}

Sample stream_in_blocks(std::span<const double> p, const Strata& strata, Key key,
                        const SampleOptions& options) {
  StreamSampler stream(key, options);
  const std::span<const Stratum> labels = strata.of_elements();
  return gather_stream(
      example_cuts(p.size()),
      [&](std::size_t start, std::size_t size) -> const Decisions& {
        return stream.push(p.subspan(start, size),
                           labels.empty() ? labels : labels.subspan(start, size));
      },
      [&]() -> const Decisions& { return stream.finish(strata.tree()); });
}

Sample draw_by_stream(std::span<const double> p, Key key, const SampleOptions& options) {
  return stream_in_blocks(p, Strata({}, {}), key, options);
}

Path stratified_path(std::string name, std::optional<InstructionSet> set,
                     Sample (*draw)(std::span<const double>, const Strata&, Key,
                                    const SampleOptions&)) {
  return {std::move(name), Shape::strata, [=](const Values& p, double tolerance) {
            return one_at_a_time([=, &p, strata = example_strata(p.size())](Key key) {
              return draw(p, strata, key, {.tolerance = tolerance, .instruction_set = set});
            });
          }};
}

Drawer own_tree_drawer(const Values& p, double tolerance) {
  return one_at_a_time([&p, tolerance, tree = example_tree(p.size())](Key key) {
    return sample(p, tree, key, {.tolerance = tolerance});
  });
}

Drawer cost_drawer(const Values& p, double /*tolerance*/) {
  return one_at_a_time([&p, costs = example_costs(p.size())](Key key) {
    return sample_with_costs(costs, p, example_psi, key);
  });
}

Drawer design_drawer(const Values& p, double tolerance) {
  return [design = Design(p, {.tolerance = tolerance})](std::span<const Key> keys,
                                                        const Visit& visit) {
    Sample reused;
    for (const Key key : keys) {
      design.draw_into(reused, key);
      visit(reused);
    }
  };
}

Drawer batch_drawer(const Values& p, double tolerance) {
  const Design design(p, {.tree = TreeKind::short_tree, .tolerance = tolerance});
  return [design](std::span<const Key> keys, const Visit& visit) {
    for (const Sample& drawn : draw_batch(design, keys, path_threads)) visit(drawn);
  };
}

}  // namespace

Drawer one_at_a_time(std::function<Sample(Key)> draw) {
  return [draw = std::move(draw)](std::span<const Key> keys, const Visit& visit) {
    for (const Key key : keys) visit(draw(key));
  };
}

std::vector<Path> public_paths() {
  std::vector<Path> paths;
  for (const InstructionSet set : available_instruction_sets()) {
    const std::string on = "-" + std::string(name_of(set));
    paths.push_back(direct_path("chain" + on, Shape::chain, {.instruction_set = set}, sample));
    paths.push_back(direct_path("short" + on, Shape::short_tree,
                                {.tree = TreeKind::short_tree, .instruction_set = set}, sample));
    paths.push_back(stratified_path("strata" + on, set, sample));
  }
  paths.insert(
      paths.end(),
      {direct_path("random-order", Shape::random_order, {.tree = TreeKind::random_order}, sample),
       {"own-tree", Shape::own_tree, own_tree_drawer},
       {"costs", Shape::cost_classes, cost_drawer},
       {"design", Shape::chain, design_drawer, Path::Method::prepared},
       {"batch", Shape::short_tree, batch_drawer},
       direct_path("shards", Shape::chain, {}, draw_by_shards),
       direct_path("stream", Shape::chain, {}, draw_by_stream),
       stratified_path("stream-strata", {}, stream_in_blocks),
       direct_path("threads-chain", Shape::chain, {}, draw_by_threads, Path::Method::threaded),
       direct_path("threads-short", Shape::short_tree, {.tree = TreeKind::short_tree},
                   draw_by_threads, Path::Method::threaded)});
  return paths;
}

Sample gather_stream(std::span<const std::size_t> cuts,
                     const std::function<const Decisions&(std::size_t, std::size_t)>& push,
                     const std::function<const Decisions&()>& finish) {
  Sample result;
  SampleWriter::start_empty(result, std::accumulate(cuts.begin(), cuts.end(), std::size_t{0}));
  std::set<std::uint64_t> held;
  const auto require = [](bool holds, std::uint64_t position, const char* fault) {
    if (holds) return;
    throw Violation("a stream decides each element once",
                    fmt::format("element {} is {}", position + 1, fault));
  };
  const auto record = [&](const Decisions& decisions, std::size_t start, std::size_t end) {
    for (const std::uint64_t i : decisions.chosen) {
      require(i < end && (i >= start || held.erase(i) == 1), i, "chosen out of turn");
      SampleWriter::choose(result, i);
    }
    for (const std::uint64_t i : decisions.released) {
      require(held.erase(i) == 1, i, "released without being held");
    }
    held.insert(decisions.held.begin(), decisions.held.end());
  };
  std::size_t start = 0;
  for (const std::size_t size : cuts) {
    record(push(start, size), start, start + size);
    start += size;
  }
  record(finish(), start, start);
  if (!held.empty()) require(false, *held.begin(), "still held at the end");
  return result;
}

Sample to_sample(const std::vector<bool>& chosen) {
  Sample result;
  SampleWriter::assign(result, chosen);
  return result;
}

}  // namespace depround::verification
