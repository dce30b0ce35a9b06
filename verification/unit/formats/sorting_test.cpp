#include <boost/test/unit_test.hpp>
#include <map>
#include <random>

#include "formats/simple_graph.hpp"
#include "formats/transpose.hpp"

namespace depround::test {

// Large enough that parts of the edges take the radix passes, in odd and even numbers.
BOOST_AUTO_TEST_CASE(simplifying_agrees_with_an_ordered_map) {
  std::mt19937 rng{7};
  for (const Index vertex_count : {3U, 300U, 70'000U, 3'000'000U}) {
    GraphData graph{.vertices = Ids::numbered(vertex_count)};
    std::map<std::pair<Index, Index>, double> least_weight;
    for (int i = 0; i < 20'000; ++i) {
      const Edge edge{static_cast<Index>(rng() % (vertex_count / 20 + 2)),
                      static_cast<Index>(rng() % vertex_count)};
      const auto weight = static_cast<double>(rng() % 100);
      graph.edges.push_back(edge);
      graph.edge_weights.push_back(weight);
      if (edge.u == edge.v) continue;
      double& least = least_weight.try_emplace(std::minmax(edge.u, edge.v), weight).first->second;
      least = std::min(least, weight);
    }
    GraphData expected{.vertices = graph.vertices};
    for (const auto& [ends, weight] : least_weight) {
      expected.edges.push_back({ends.first, ends.second});
      expected.edge_weights.push_back(weight);
    }
    io::Notes notes;
    BOOST_CHECK(io::formats::simplified(graph, notes) == expected);
    graph.edge_weights.clear();
    BOOST_CHECK(io::formats::simplified(graph, notes).edges == expected.edges);
  }
}

BOOST_AUTO_TEST_CASE(transposing_in_blocks_agrees_with_the_direct_way) {
  std::mt19937 rng{7};
  for (const Index universe : {5U, 4097U, 8192U, 300'001U}) {
    IndexLists lists{{universe - 1, 0}, {}};
    for (int list = 0; list < 2000; ++list) {
      std::vector<Index> items(rng() % 20);
      for (Index& item : items) item = rng() % universe;
      lists.push_back(items);
    }
    BOOST_CHECK(io::formats::transposed_in_blocks(lists, universe) == lists.transposed(universe));
  }
}

}  // namespace depround::test
