#include <algorithm>
#include <atomic>

#include "checks.hpp"
#include "depround/sampler/errors.hpp"
#include "draws/draws.hpp"
#include "sample_writer.hpp"

namespace depround::sampling {

// Each chunk is a shard. In each round every thread adds up a chunk, learns the sum before it, and
// runs the chain on it, meanwhile prefetching its next chunk: so memory is read once, and steadily.
void draw_chain_threaded(const Engine& engine, std::span<const double> p, double tolerance,
                         unsigned threads, std::size_t chunk_size, Sample& result) {
  const std::size_t chunks = (p.size() + chunk_size - 1) / chunk_size;
  const auto chunk_of = [&](std::size_t k) {
    return p.subspan(k * chunk_size, std::min(chunk_size, p.size() - k * chunk_size));
  };
  Word* out = SampleWriter::start_bits(result, p.size());
  std::vector<ShardTotal> totals(chunks);
  std::vector<ShardSummary> summaries(chunks);
  std::vector<std::uint64_t> survivors(chunks);
  std::atomic<bool> valid = true;

#pragma omp parallel num_threads(threads)
  {
    ShardTotal before;
    std::size_t counted = 0;
    for (std::size_t first = 0; first < chunks; first += threads) {
      const std::size_t last = std::min(chunks, first + threads);
#pragma omp for schedule(static, 1)
      for (std::size_t k = first; k < last; ++k) {
        if (!add_total(engine.kernels, chunk_of(k), totals[k])) valid = false;
      }
#pragma omp for schedule(static, 1) nowait
      for (std::size_t k = first; k < last; ++k) {
        while (counted < k) before += totals[counted++];
        const ChainRun run{chunk_of(k).data(), chunk_of(k).size(), before.size,
                           out + k * chunk_size / word_bits, threads * chunk_size};
        ChainState state{before.fraction};
        if (!valid || !engine.kernels.chain(run, engine.coins, state)) continue;
        summaries[k] = summarise(before, run.size, state);
        survivors[k] = k * chunk_size + state.survivor;
      }
    }
  }
  if (!valid) require_probabilities(p);

  const std::vector<bool> chosen = merge_summaries(engine.coins, summaries, tolerance);
  std::size_t decided = chunks == 0 ? 0 : summaries.back().through.whole;
  for (const ShardSummary& summary : summaries) decided -= summary.chose_earlier ? 1 : 0;
  SampleWriter::set_count(result, decided);
  for (std::size_t k = 0; k < chunks; ++k) {
    if (chosen[k]) SampleWriter::choose(result, survivors[k]);
  }
}

}  // namespace depround::sampling
