// A prepared design flips other coins than the chain, so its law is derived from its tables.

#include <fmt/core.h>

#include "common/random.hpp"
#include "depround/sampler/design.hpp"
#include "exact/src/exact_checks.hpp"
#include "exact/src/inputs.hpp"
#include "exact/src/script.hpp"
#include "keyed_engine.hpp"

namespace depround::verification {
namespace {

using sampling::AliasChain;

/// Decides a coin with a bias strictly between 0 and 1.
using Decide = std::function<bool(const Rational& bias)>;

Rational ratio_of(sampling::Fixed numerator, sampling::Fixed denominator) {
  if (numerator == 0) return 0;
  if (numerator >= denominator) return 1;  // As Coins::flip has it, even over 0.
  return {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
}

AliasChain tables_for(const Values& p, Tamper tamper) {
  AliasChain tables(p);
  if (tamper != nullptr) tamper(tables);
  return tables;
}

/// One script for AliasChain::draw, with each coin as close a call as it can be.
struct TableScript {
  ScriptedCoins coins;
  std::vector<bool> takes_over;  ///< By element: what the script means in the chain's terms.
  bool last_chosen = false;

  TableScript(const AliasChain& tables, const std::function<std::uint32_t(std::uint32_t)>& pick,
              const Decide& decide)
      : takes_over(tables.slots.size() - 1) {
    const auto flip = [&](sampling::CoinId coin, const Rational& bias) {
      const bool certain = bias <= 0 || bias >= 1;
      const bool heads = certain ? bias >= 1 : decide(bias);
      coins.set(coin, !certain ? closest_call(bias, heads) : heads ? highest_coin : 0);
      return heads;
    };
    for (std::size_t k = 0; k < tables.segments.size(); ++k) {
      const AliasChain::Segment& segment = tables.segments[k];
      const auto coin = [&](int i) {
        return sampling::CoinId{sampling::Purpose::alias, 4 * k + i};
      };
      const std::uint32_t column = pick(segment.columns);
      coins.set_uniform(coin(0), column, segment.columns);
      const AliasChain::Slot slot = tables.slots[segment.first_slot + column];
      const std::uint32_t candidate =
          flip(coin(2), ratio_of(slot.threshold, segment.total)) ? column : slot.alias;
      if (candidate != 0) takes_over.at(segment.first_slot + candidate - 1) = true;
      const Rational total = ratio_of(segment.total, units_in_one);
      if (segment.crossing == 0) {
        last_chosen = flip({sampling::Purpose::last, 0}, total);
      } else {
        const auto step = plain::step_of(total, ratio_of(segment.crossing, units_in_one));
        takes_over.at(segment.first_slot + segment.columns - 1) =
            flip(coin(3), step.numerator == 0 ? 0 : step.numerator / step.denominator);
      }
    }
  }
};

/// Runs the library's draw through every column and every side of every threshold.
Law law_of_tables(const AliasChain& tables, std::size_t t) {
  return Law::enumerate(t, [&](ExactCoin& coin) {
    const auto pick = [&](std::uint32_t columns) {
      std::uint32_t column = columns - 1;
      while (column > 0 && !coin(0, 1, column + 1)) --column;
      return column;
    };
    const TableScript script(tables, pick, [&](const Rational& bias) { return coin(0, bias, 1); });
    Sample drawn;
    tables.draw(script.coins, 0, drawn);
    std::vector<bool> chosen(t);
    for (const std::size_t i : drawn) chosen.at(i) = true;
    return chosen;
  });
}

/// Each candidate's mass over the columns of its segment is its probability, in whole units.
void verify_masses(const AliasChain& tables, const Values& p) {
  std::size_t next = 0;  // The first element that no segment has had.
  std::uint64_t carried = 0;
  for (const AliasChain::Segment& segment : tables.segments) {
    std::vector<__uint128_t> masses(segment.columns);
    for (std::uint32_t c = 0; c < segment.columns; ++c) {
      const AliasChain::Slot slot = tables.slots.at(segment.first_slot + c);
      const sampling::Fixed own = std::min<sampling::Fixed>(+slot.threshold, segment.total);
      masses[c] += own;
      masses.at(slot.alias) += segment.total - own;
    }
    bool right = segment.first_slot == next && masses[0] == __uint128_t{carried} * segment.columns;
    for (std::uint32_t c = 1; right && c < segment.columns; ++c) {
      const std::uint64_t weight = nearest_units(p.at(next++));
      right = masses[c] == __uint128_t{weight} * segment.columns;
      carried += weight;
    }
    const std::uint64_t crossing = right && next < p.size() ? nearest_units(p[next++]) : 0;
    if (!right || segment.total != carried || segment.crossing != crossing) {
      throw Violation("the tables' masses", fmt::format("they are wrong by element {}", next));
    }
    carried += crossing - units_in_one;
  }
  if (next != p.size()) throw Violation("the tables' masses", "they leave out the last elements");
}

void verify_scripted_draw(const AliasChain& tables, const Values& p, std::mt19937_64& rng) {
  const TableScript script(
      tables, [&](std::uint32_t columns) { return rng() % columns; },
      [&](const Rational&) { return rng() % 2 == 0; });
  Sample tuned;
  tables.draw(script.coins, 0, tuned);
  const auto choose = [&](sampling::CoinId coin, const Rational& bias) {
    const bool last = coin.purpose == sampling::Purpose::last;
    return closest_call(bias, last ? script.last_chosen : script.takes_over[coin.position]);
  };
  require_same_draw(tuned, PlainDraw(Shape::chain, p.size(), script.coins)(in_units(p), 0, choose));
}

/// The tables checked here are the ones that a Design draws from.
void verify_design_uses_tables(const Values& p) {
  const Key key{p.size()};
  Sample from_tables;
  AliasChain(p).draw(sampling::KeyedEngine(key).coins(), default_tolerance, from_tables);
  if (Design(p).draw(key) == from_tables) return;
  throw Violation("a sparse design draws from tables", fmt::format("t = {}", p.size()));
}

}  // namespace

Check table_laws_check(Tamper tamper) {
  return {"table-laws",
          "the law of a design's alias tables is the chain's, for all vectors of 4ths with t <= 5 "
          "and varied vectors with t <= 7",
          [tamper](Run& run) {
            std::vector<Rationals> vectors;
            for (std::size_t t = 1; t <= 7; ++t) {
              for (Rationals& p : varied_vectors(t)) vectors.push_back(std::move(p));
              if (t > 5) continue;
              for (Rationals& p : grid_vectors(t, {4})) vectors.push_back(std::move(p));
            }
            run.for_each(vectors.size(), [&](std::size_t k) {
              const Values p = to_doubles(vectors[k]);
              const Law chain =
                  Law::enumerate(library_sampler, in_units(p), PairingTree::chain(p.size()));
              with_context([&] { return "the tables for " + to_string(vectors[k]); },
                           [&] {
                             law_of_tables(tables_for(p, tamper), p.size())
                                 .require_same_as(chain, "the chain's law");
                           });
              run.count("laws");
            });
          }};
}

Check large_tables_check(Tamper tamper) {
  return {"large-tables",
          "alias tables hold each probability exactly, and their draws are the chain's, up to "
          "t = 100,000",
          [tamper](Run& run) {
            std::mt19937_64 rng{1};
            for (const std::size_t t : {300, 5000, 100000}) {
              std::vector<Values> vectors = kernel_vectors(t);
              verify_design_uses_tables(vectors.emplace_back(sparse_vector(t)));
              for (std::size_t v = 0; v < vectors.size(); ++v) {
                const AliasChain tables = tables_for(vectors[v], tamper);
                with_context([&] { return fmt::format("vector {}, t = {}", v + 1, t); },
                             [&] {
                               verify_masses(tables, vectors[v]);
                               verify_scripted_draw(tables, vectors[v], rng);
                             });
                run.count("table columns", tables.slots.size());
                run.count("draws compared");
              }
            }
          }};
}

}  // namespace depround::verification
