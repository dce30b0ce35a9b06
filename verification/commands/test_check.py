"""`depround check` passes right answers, and names the cause of each kind of wrong one."""

import json
from typing import Any

from harness import CommandTest
from stored import STORED, instance_text, stored


class CheckTest(CommandTest):
    """Checks `right`, with changes, against the stored instance of `problem`."""
    problem = ""
    right: dict[str, Any] = {}

    def setUp(self) -> None:
        super().setUp()
        self.instance = STORED / f"{self.problem}.json"

    def change_instance(self, **fields: Any) -> None:
        self.instance = self.write("instance.json", json.dumps(stored(self.problem) | fields))

    def check(self, *flags: object, status: int = 0, **changes: Any) -> str:
        self.write("result.json", json.dumps(self.right | changes))
        return "".join(self.call("check", self.instance, "result.json", *flags, status=status))

    def assert_rejected(self, cause: str, *flags: object, **changes: Any) -> None:
        self.assertIn(cause, self.check(*flags, status=1, **changes))


class CoverTest(CheckTest):
    problem = "cover"
    right = {"objective": 10.5, "bound": 11, "selected": ["b", "c"], "gains": [6.5, 4], "cost": 5}

    def test_right_answer_passes_with_only_the_required_fields(self) -> None:
        self.assertIn("covered weight is 10.5", self.check())
        self.assertIn("states no bound", self.check(bound=None, gains=None, cost=None))

    def test_wrong_numbers(self) -> None:
        self.assert_rejected("the objective is given as 10.6, but is 10.5", objective=10.6)
        self.assert_rejected("the cost is given as 4, but is 5", cost=4)
        self.assert_rejected("the gain of set 'b' is given as 4", gains=[4, 6.5])
        self.assert_rejected("1 gain for 2 selected", gains=[10.5])
        self.assert_rejected("the upper bound 10 is beaten", bound=10)

    def test_tolerance(self) -> None:
        self.assert_rejected("the objective", objective=10.5001)
        self.check("--tolerance", 1e-4, objective=10.5001)
        self.assertIn("tolerance must be", self.check("--tolerance", 1, status=2))

    def test_wrong_sets(self) -> None:
        self.assert_rejected("set 'b' is listed twice", selected=["b", "c", "b"])
        self.assert_rejected("result.json:1: selected[1]: the instance has no set 'z'",
                             selected=["b", "z"])

    def test_budgets_come_from_flags_then_result_then_instance(self) -> None:
        self.assert_rejected("cost 5.5, over the budget of 5", selected=["b", "c", "d"])
        self.assert_rejected("over the budget of 4", budget=4)
        self.assert_rejected("over the budget of 3", "--budget", 3, budget=9)
        self.assertIn("the instance's own budget is 5", self.check(budget=9))
        self.change_instance(budget=None, families=[{"id": "north"}, {"id": "south"}])
        self.assertIn("give --budget", self.check(status=2))
        self.check("--family-budget", 1)

    def test_family_budgets(self) -> None:
        self.assert_rejected("family 'north' has 2 sets selected", selected=["a", "b"])
        self.assert_rejected("family 'south' has 1", family_budgets={"south": 0, "north": 1})
        self.assert_rejected("family 'south' has 1", "--family-budget", "south=0")

    def test_kept_and_excluded_sets(self) -> None:
        self.check(keep=["c"], exclude=["a"])
        self.assert_rejected("set 'd' must be kept", keep=["d"])
        self.assert_rejected("set 'b' is excluded", "--exclude", "b")

    def test_only_fractional_costs_get_slack(self) -> None:
        for costs, budget, status in (([0.1, 0.2], 0.3, 0), ([0.1, 0.2], 0.2999999, 1),
                                      ([10**13, 1], 10**13, 1)):
            sets = [{"id": i, "cost": cost, "elements": []} for i, cost in enumerate(costs)]
            self.instance = self.write("i.json", instance_text("cover", elements=[], sets=sets))
            self.check(status=status, selected=[0, 1], budget=budget, objective=0, gains=None,
                       cost=None)

    def test_verdict_as_json(self) -> None:
        self.assertEqual(json.loads(self.check("--json", status=1, cost=1)),
                         {"passed": False, "objective": 10.5, "notes": [],
                          "faults": ["the cost is given as 1, but is 5"]})

    def test_many_faults_are_counted(self) -> None:
        self.assert_rejected("and 9 more", selected=["b"] + ["c"] * 30, gains=None)

    def test_files_that_do_not_belong_together(self) -> None:
        self.assertIn("only routing takes --paths",
                      self.check("--paths", 2, status=2, problem="cover"))
        self.assertIn('"objective" is missing', self.check(status=2, objective=None))
        self.check(status=2, problem="steiner")
        self.assert_fails(["check", self.instance, self.instance], "an instance, not a result")
        self.assert_fails(["check", "-", "-"], "cannot both come from standard input")

    def test_instance_is_read_as_it_was_solved(self) -> None:
        self.instance = self.write("table.csv", "shop,home,km\ns,h,1\ns,i,3\nt,i,1\n")
        self.right = {"objective": 1, "selected": ["s"], "budget": 1,
                      "input": {"radius": 2, "site": "shop", "client": "home", "distance": "km"}}
        self.assertIn("read with: --radius 2 --site shop", self.check())
        self.assert_rejected("the objective is given as 1, but is 2", "--radius", 3)
        self.call("convert", self.instance, "table.json", "--radius", 2, "--site", "shop",
                  "--client", "home", "--distance", "km")
        self.instance = self.folder / "table.json"
        self.assertNotIn("read with", self.check())


class VertexCoverTest(CheckTest):
    problem = "vertex-cover"
    right = {"objective": 2, "bound": 2, "k": 4, "selected": ["hub", "r"], "covered_edges": 4,
             "gains": [3, 1]}

    def test_right_answer_passes(self) -> None:
        self.assertIn("k = 4 of 5 edges", self.check())

    def test_k_may_be_a_share(self) -> None:
        self.check("-k", "80%", k=None)
        for k in (5, "80.1%", "all"):
            self.assert_rejected("cover 4 edges, fewer than k = 5", "-k", k)
        self.assertIn("'101%' is not", self.check("-k", "101%", status=2))
        self.assertIn("give -k", self.check(status=2, k=None))

    def test_wrong_answers(self) -> None:
        self.assert_rejected("cover 3 edges", selected=["hub"])
        self.assert_rejected("vertex 'r' is listed twice", selected=["hub", "r", "r"])
        self.assert_rejected("the objective is given as 1, but is 2", objective=1)
        self.assert_rejected("the lower bound 3 is beaten", bound=3)
        self.assert_rejected("covered edges is given as 5", covered_edges=5)
        self.assert_rejected("the gain of vertex 'r' is given as 2, but is 1", gains=[3, 2])

    def test_each_result_of_a_range_is_checked(self) -> None:
        results = self.call_json("vertex-cover", self.instance, "--k-range", "3:5")
        self.write("range.json", json.dumps(results))
        self.assertEqual(self.call("check", self.instance, "range.json")[0].count("ok:"), 3)
        results[1]["selected"].pop()
        self.write("range.json", json.dumps(results))
        verdicts = json.loads(self.call("check", self.instance, "range.json", "--json",
                                        status=1)[0])
        self.assertEqual([verdict["passed"] for verdict in verdicts], [True, False, True])
        self.assert_fails(["check", self.instance, self.write("none", "[]")], "holds no result")

    def test_kept_and_excluded_vertices(self) -> None:
        self.check("--keep", "r", exclude=["s"])
        self.assert_rejected("vertex 's' must be kept", keep=["s"])
        self.assert_rejected("vertex 'hub' is excluded", "--exclude", "hub")


def routes(**changes: list[list[str]] | None) -> list[dict[str, Any]]:
    paths = {"far": [["ab", "bd"], ["ac", "cd"]], "near": [["bc", "ab2"]],
             "listed": [["bd", "de"], ["bc", "cd", "de"]]} | changes
    return [{"demand": name, "paths": own} for name, own in paths.items() if own is not None]


class RouteTest(CheckTest):
    problem = "route"
    right = {"objective": 0.5, "bound": 0.4, "paths": 2, "routes": routes()}

    def test_right_answer_passes(self) -> None:
        self.assertIn("congestion is 0.5", self.check())
        self.check(capacity=100, objective=0.05, bound=0)

    def test_wrong_numbers(self) -> None:
        self.assert_rejected("the objective is given as 0.4, but is 0.5", objective=0.4)
        self.assert_rejected("but is 0.05", "--capacity", 100)
        self.assert_rejected("the load of link 'ab' is given as 3, but is 4", loads={"ab": 3})
        self.assert_rejected("the capacity of link 'ab' is given as 9", capacities={"ab": 9})
        self.check(bottlenecks=["bd", "ac"])
        self.assert_rejected("link 'ab' is no bottleneck", bottlenecks=["ab", "bd", "ac"])
        self.assert_rejected("link 'ac' is a bottleneck", bottlenecks=["bd"])

    def test_wrong_paths(self) -> None:
        for cause, change in (
                ("path 1 cannot take link 'cd' from node 'B'", {"far": [["ab", "cd"], ["ac"]]}),
                ("path 2 ends at node 'C'", {"far": [["ab", "bd"], ["ac"]]}),
                ("path 1 ends at node 'C'", {"near": [[]]}),
                ("visits a node twice", {"far": [["ab", "ab2", "ac", "cd"]]}),
                ("link 'shut', whose capacity is 0", {"far": [["ab", "bd"], ["shut"]]}),
                ("3 hops, over the limit of 2", {"near": [["cd", "bd", "ab"]]}),
                ("not one of the admissible", {"listed": [["bd", "de"], ["ab", "ac", "cd", "de"]]}),
                ("path 2 repeats an earlier one", {"listed": [["bd", "de"]] * 2}),
                ("two paths share link 'bd'", {"far": [["ab", "bd"], ["ab2", "bd"]]}),
                ("demand 'far': it has 1 path, not 2", {"far": [["ab", "bd"]]}),
                ("demand 'near': it has 2 paths, not 1", {"near": [["ac"], ["bc", "ab"]]}),
                ("demand 'near': it has 0 paths", {"near": None}),
                ("the instance has no link 'zz'", {"near": [["zz"]]})):
            with self.subTest(cause):
                self.assert_rejected(cause, routes=routes(**change))
        self.assert_rejected("demand 'far' is routed twice", routes=routes() + routes()[:1])

    def test_disjointness_on_request(self) -> None:
        self.assert_rejected("demand 'listed': two paths share link 'de'", disjoint="link")
        self.assert_rejected("demand 'far': two paths share node 'B'", "--disjoint", "node",
                             routes=routes(far=[["ab", "bd"], ["ab2", "bc", "cd"]]))

    def test_directions(self) -> None:
        self.change_instance(directed=True)
        self.assert_rejected("cannot take link 'bc' from node 'C'")

    def test_fewer_paths_only_where_no_more_exist(self) -> None:
        self.assert_rejected("it has 2 paths, not 3", paths=3)
        self.check(paths=3, allow_fewer=True)
        # This path blocks every other, yet two fit.
        self.assert_rejected("demand 'far': it has 1 path, but more exist", "--allow-fewer",
                             "--disjoint", "node", routes=routes(far=[["ab", "bc", "cd"]]))

    def test_says_what_it_cannot_decide(self) -> None:
        said = self.check(allow_fewer=True, disjoint="link", routes=routes(listed=[["bd", "de"]]))
        self.assertIn("whether other paths would allow more was not checked", said)

    def test_missing_constraints_are_asked_for(self) -> None:
        self.assertIn("give --paths", self.check(status=2, paths=None))
        self.change_instance(links=[link | {"capacity": None} for link in stored("route")["links"]])
        self.assertIn("give --capacity", self.check(status=2))


class SteinerTest(CheckTest):
    problem = "steiner"
    right = {"objective": 5.5, "bound": 5, "vertices": ["r", "u", "v", "w"],
             "edges": [["r", "u"], ["u", "v"], ["w", "u"]]}

    def test_a_pair_stands_for_its_cheapest_edge(self) -> None:
        self.assertIn("cost is 5.5", self.check())

    def test_wrong_trees(self) -> None:
        edges = self.right["edges"]
        self.assert_rejected("closes a cycle", edges=edges + [["v", "w"]])
        self.assert_rejected("is listed twice", edges=edges + [["u", "r"]])
        self.assert_rejected("vertex 'w' is not connected to vertex 'r'", edges=edges[:2])
        self.assert_rejected("not among the vertices", edges=edges + [["w", "x"]])
        self.assert_rejected("no edge between 'r' and 'v'", edges=[["r", "v"]])
        self.assert_rejected("misses group 'second'", vertices=["r", "u", "v"], edges=edges[:2])
        self.assert_rejected("misses group 'first'", vertices=[], edges=[])
        self.assert_rejected("the objective is given as 5, but is 5.5", objective=5)

    def test_root(self) -> None:
        rootless = {"vertices": ["v", "w"], "edges": [["v", "w"]], "objective": 4, "bound": 0}
        self.assert_rejected("lacks the root 'r'", **rootless)
        self.assert_rejected("lacks the root 'x'", "--root", "x")
        self.assertIn("the instance's own root is r", self.check(root="v", **rootless))

    def test_side_file_is_found_beside_the_instance(self) -> None:
        (self.folder / "moved").mkdir()
        self.instance = self.write("moved/edges.csv", "source,target\na,b\nb,c\n")
        self.write("moved/groups.csv", "group,vertex\ng,a\nh,b\nh,c\n")
        self.check(vertices=["a", "b"], edges=[["a", "b"]], objective=1, bound=1,
                   input={"groups": "elsewhere/groups.csv"})
