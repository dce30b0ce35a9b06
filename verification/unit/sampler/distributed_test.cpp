// Streams, shards and threads all give the draw that `sample` gives.

#include <algorithm>
#include <set>

#include "helpers.hpp"

namespace depround::testing {
namespace {

/// Also checks that only what is held is decided later, and that little is held.
std::vector<std::size_t> streamed(const Values& p, std::span<const Stratum> strata,
                                  const StrataTree& tree, std::size_t block, Key key) {
  StreamSampler stream(key);
  std::set<std::uint64_t> held;
  std::vector<std::size_t> chosen;
  const auto record = [&](const Decisions& decisions, std::size_t block_start) {
    for (const auto position : decisions.chosen) {
      if (position < block_start) BOOST_REQUIRE_EQUAL(held.erase(position), 1U);
      chosen.push_back(position);
    }
    for (const auto position : decisions.released) BOOST_REQUIRE_EQUAL(held.erase(position), 1U);
    held.insert(decisions.held.begin(), decisions.held.end());
    BOOST_REQUIRE_LE(held.size(), tree.size());
  };
  for (std::size_t start = 0; start < p.size(); start += block) {
    const std::size_t size = std::min(block, p.size() - start);
    record(stream.push({&p[start], size}, strata.empty() ? strata : strata.subspan(start, size)),
           start);
  }
  record(stream.finish(tree), p.size());
  BOOST_CHECK(held.empty());
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

std::vector<std::size_t> sharded(std::span<const double> p, const std::vector<std::size_t>& sizes,
                                 Key key) {
  ShardTotal before;
  std::vector<ShardDraw> shards;
  std::vector<ShardSummary> summaries;
  for (const std::size_t size : sizes) {
    const auto part = p.subspan(before.size, size);
    summaries.push_back(shards.emplace_back(part, before, key).summary());
    before += shard_total(part);
  }
  const std::vector<bool> verdicts = merge_shards(summaries, key);
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < shards.size(); ++k) {
    const Sample part = shards[k].settle(verdicts[k]);
    BOOST_CHECK_EQUAL(part.count(), part.indices().size());
    for (const std::size_t i : part) chosen.push_back(summaries[k].before.size + i);
  }
  return chosen;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(distributed)

BOOST_AUTO_TEST_CASE(a_stream_does_not_depend_on_its_blocks) {
  std::vector<int> codes(3000);
  for (int i = 0; i < 3000; ++i) codes[i] = i < 1000 ? i % 7 : i / 300;
  const Strata strata = Strata::from_codes({codes});
  for (const Values& p : varied_values(codes.size())) {
    for (const std::size_t block : {1, 7, 64, 333, 5000}) {
      BOOST_CHECK(streamed(p, {}, {}, block, Key{2}) == sample(p, Key{2}).indices());
      BOOST_CHECK(streamed(p, strata.of_elements(), strata.tree(), block, Key{2}) ==
                  sample(p, strata, Key{2}).indices());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stream_survives_a_bad_block_and_checks_its_count) {
  StreamSampler stream(Key{1}, {.count = 2});
  stream.push(Values{.5, .5});
  BOOST_CHECK_EXCEPTION(stream.push(Values{.5, 7}), InvalidProbability, says("index 3 is 7"));
  BOOST_CHECK_EQUAL(stream.size(), 2U);
  BOOST_CHECK_THROW(stream.finish(), InvalidCount);
  stream.push(Values{1});
  stream.finish();
  BOOST_CHECK_EQUAL(stream.sum(), 2);
  BOOST_CHECK_THROW(stream.push(Values{1}), SamplerError);
}

BOOST_AUTO_TEST_CASE(shards_merge_to_the_whole_draw) {
  for (const Values& p : varied_values(3000)) {
    for (std::uint64_t key = 0; key < 10; ++key) {
      BOOST_CHECK(sharded(p, {0, 1, 70, 0, 2900, 2, 27, 0}, Key{key}) ==
                  sample(p, Key{key}).indices());
    }
  }
}

BOOST_AUTO_TEST_CASE(summaries_out_of_order_are_refused) {
  const Values p{.5, .25};
  const std::vector summaries{ShardDraw(p, shard_total(p), Key{1}).summary(),
                              ShardDraw(p, {}, Key{1}).summary()};
  BOOST_CHECK_EXCEPTION(merge_shards(summaries, Key{1}), SamplerError, says("shard 0"));
}

BOOST_AUTO_TEST_CASE(the_thread_count_changes_nothing) {
  for (Values& p : varied_values(100003)) {
    for (const TreeKind tree : all_tree_kinds) {
      const Sample expected = sample(p, Key{4}, {.tree = tree});
      for (const unsigned threads : {2, 3}) {
        const Sample threaded = sample_parallel(p, Key{4}, threads, {.tree = tree});
        BOOST_CHECK(threaded == expected && threaded.count() == expected.count());
      }
    }
    p[70000] = p[90000] = -1;
    BOOST_CHECK_EXCEPTION(sample_parallel(p, Key{4}, 2), InvalidProbability, says("index 70000"));
  }
  BOOST_CHECK_THROW(sample_parallel(Values{}, Key{4}, 0), SamplerError);
}

BOOST_AUTO_TEST_CASE(a_batch_is_successive_draws) {
  const Design design(uniform_values(500, 0.01));
  std::mt19937_64 for_batch{1};
  std::mt19937_64 in_turn{1};
  const std::vector<Sample> batch = draw_batch(design, 20, for_batch, 3);
  BOOST_CHECK_EQUAL(batch.size(), 20U);
  for (const Sample& drawn : batch) BOOST_CHECK(drawn == design.draw(in_turn));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace depround::testing
