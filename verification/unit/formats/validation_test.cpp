#include <boost/test/unit_test.hpp>
#include <limits>

#include "depround/problems/coverage.hpp"
#include "depround/problems/network.hpp"
#include "depround/problems/steiner.hpp"

namespace depround::test {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr double infinite = std::numeric_limits<double>::infinity();

template <class Data>
struct Breach {
  void (*commit)(Data&);
  std::string message;
};

template <class Data>
void require_refusals(const Data& valid, const std::vector<Breach<Data>>& breaches) {
  BOOST_CHECK(*Validated{valid} == valid);
  for (const Breach<Data>& breach : breaches) {
    Data data = valid;
    breach.commit(data);
    std::string message = "accepted";
    try {
      [[maybe_unused]] const Validated<Data> accepted{data};
    } catch (const InvalidInstance& error) {
      message = error.what();
    }
    BOOST_CHECK_EQUAL(message, breach.message);
  }
}

Ids letters() { return Ids{{"a", "b", "c"}}; }

}  // namespace

BOOST_AUTO_TEST_SUITE(validation)

BOOST_AUTO_TEST_CASE(ids_are_distinct_and_keep_their_spelling) {
  const Ids named{{"10", "007", "7", "b"}};
  BOOST_CHECK(named.find("007") == Index{1} && named.find("7") == Index{2} && !named.find("B"));
  const Ids numbered = Ids::numbered(3, 0);
  BOOST_CHECK(numbered.find("0") == Index{0} && numbered.find("2") == Index{2});
  for (const char* other : {"3", "02", "", "-1", "1.0"}) BOOST_CHECK(!numbered.find(other));
  BOOST_CHECK((numbered == Ids{{"0", "1", "2"}}) && numbered != Ids::numbered(3));
  BOOST_CHECK_THROW((Ids{{"a", "b", "a"}}), InvalidInstance);
}

BOOST_AUTO_TEST_CASE(index_lists_transpose_and_check_their_starts) {
  BOOST_CHECK((IndexLists{{2, 0}, {}, {2}}.transposed(4) == IndexLists{{0}, {}, {0, 2}, {}}));
  using Starts = std::vector<std::size_t>;
  for (const Starts& starts : {Starts{}, Starts{1, 2}, Starts{0, 1}, Starts{0, 3, 2}}) {
    BOOST_CHECK_THROW(IndexLists(starts, {5, 6}), InvalidInstance);
  }
}

BOOST_AUTO_TEST_CASE(coverage_instances) {
  using D = CoverageData;
  require_refusals<D>(
      {.elements = letters(),
       .sets = Ids::numbered(2),
       .members = {{2, 0}, {}},
       .weights = {1, 0, 2},
       .costs = {0, 3},
       .families = Ids::numbered(1),
       .family_of = {0, 0}},
      {{[](D& d) { d.members = {{0}}; }, "expected 2 set lists, got 1"},
       {[](D& d) {
          d.members = {{3}, {}};
        },
        "set 1 holds index 3, but there are only 3"},
       {[](D& d) {
          d.members = {{}, {1, 0, 1}};
        },
        "set 2 holds b twice"},
       {[](D& d) { d.weights.pop_back(); }, "expected 3 element weights, got 2"},
       {[](D& d) { d.weights[2] = -1; }, "the weight of element c must be finite and not negative"},
       {[](D& d) { d.costs[0] = not_a_number; },
        "the cost of set 1 must be finite and not negative"},
       {[](D& d) { d.costs.assign(2, 1e308); },
        "the total set cost must be finite and not negative"},
       {[](D& d) { d.budget = infinite; }, "the budget must be finite and not negative"},
       {[](D& d) { d.radius = -1; }, "the radius must be finite and not negative"},
       {[](D& d) { d.family_of.clear(); }, "expected 2 family assignments, got 0"},
       {[](D& d) { d.family_of[1] = 1; }, "set 2 is in a family that does not exist"},
       {[](D& d) { d.family_budgets.resize(2); }, "expected 1 family budgets, got 2"},
       {[](D& d) { d.set_coordinates.points.resize(3); }, "expected 2 set coordinates, got 3"},
       {[](D& d) {
          d.element_coordinates.points.assign(3, Point{0, infinite});
        },
        "the coordinates of element a must be finite"}});
}

BOOST_AUTO_TEST_CASE(graph_instances) {
  using D = GraphData;
  require_refusals<D>(
      {.vertices = letters(), .edges = {{0, 1}, {2, 1}}, .edge_weights = {-1, 2}},
      {{[](D& d) { d.edges[1].u = 3; }, "edge 2 ends outside the 3 vertices"},
       {[](D& d) { d.edges[1].u = 1; }, "edge b - b is a loop"},
       {[](D& d) { d.edges[1].u = 0; }, "edge a - b is repeated"},
       {[](D& d) { d.edge_weights.resize(1); }, "expected 2 edge weights, got 1"},
       {[](D& d) { d.vertex_weights.resize(1); }, "expected 3 vertex weights, got 1"},
       {[](D& d) { d.edge_weights[0] = infinite; }, "a graph's weights must be finite"}});
}

BOOST_AUTO_TEST_CASE(steiner_instances) {
  using D = SteinerData;
  require_refusals<D>(
      {.vertices = letters(),
       .edges = {{0, 1}, {1, 0}, {2, 2}},
       .costs = {0, 1, 2},
       .groups = Ids::numbered(2),
       .members = {{0, 2}, {2}}},
      {{[](D& d) { d.edges[0].v = 3; }, "edge 1 ends outside the 3 vertices"},
       {[](D& d) { d.costs[1] = -1; }, "the cost of edge 2 must be finite and not negative"},
       {[](D& d) {
          d.members = {{0}, {}};
        },
        "group 2 is empty"},
       {[](D& d) {
          d.members = {{0, 0}, {1}};
        },
        "group 1 holds a twice"},
       {[](D& d) { d.root = 3; }, "the root is not one of the vertices"}});
}

BOOST_AUTO_TEST_CASE(network_instances) {
  using D = NetworkData;
  const std::string astray =
      "admissible path 1 of demand 1 does not lead from its source to its target";
  require_refusals<D>(
      {.nodes = letters(),
       .link_ids = Ids::numbered(2),
       .links = {{0, 1}, {2, 1, 5}},
       .demand_ids = Ids::numbered(1),
       .demands = {{.source = 0, .target = 2, .amount = 1, .admissible_paths = {{0, 1}}}}},
      {{[](D& d) { d.links.pop_back(); }, "expected 2 links, got 1"},
       {[](D& d) { d.links[0].to = 3; }, "link 1 ends at a node that does not exist"},
       {[](D& d) { d.links[1].capacity = -1; },
        "the capacity of link 2 must be finite and not negative"},
       {[](D& d) { d.demands[0].target = 3; }, "demand 1 ends at a node that does not exist"},
       {[](D& d) { d.demands[0].amount = not_a_number; },
        "the amount of demand 1 must be finite and not negative"},
       {[](D& d) { d.demands[0].path_count = 0; }, "demand 1 asks for 0 paths"},
       {[](D& d) { d.directed = true; }, astray},
       {[](D& d) { d.demands[0].admissible_paths = {{0}}; }, astray},
       {[](D& d) {
          d.demands[0].admissible_paths = {{0, 7}};
        },
        astray}});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace depround::test
