"""depround route: answers, constraints, messages and the plot."""

import json
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from harness import EXAMPLES, CommandTest

BACKBONE = [EXAMPLES / "backbone.csv", "--demands", EXAMPLES / "backbone-demands.csv"]
SVG = "{http://www.w3.org/2000/svg}"
# Two triangles that share node m: link-disjoint paths from s to t exist, node-disjoint ones do not.
BOW_TIE = "s,m,10\ns,a,10\na,m,10\nm,t,10\nm,b,10\nb,t,10\n"
# Both short admissible paths start on link sa.
ADMISSIBLE = """?SNDlib native format; type: network; version: 1.0
NODES (
  s ( 0 0 )
  a ( 1 1 )
  b ( 2 2 )
  t ( 3 0 )
)
LINKS (
  sa ( s a ) 100 0 0 0 ( )
  at ( a t ) 100 0 0 0 ( )
  ab ( a b ) 100 0 0 0 ( )
  bt ( b t ) 100 0 0 0 ( )
  st ( s t ) 10 0 0 0 ( )
  sb ( s b ) 1000 0 0 0 ( )
)
DEMANDS (
  d ( s t ) 1 10 UNLIMITED
)
ADMISSIBLE_PATHS (
  d (
    p1 ( sa at )
    p2 ( sa ab bt )
    p3 ( st )
  )
)
"""


class RouteTest(CommandTest):
    def network(self, links: str, demands: str) -> list[object]:
        return [self.write("links.csv", "source,target,capacity\n" + links), "--demands",
                self.write("demands.csv", "id,source,target,amount,hop_limit\n" + demands)]

    def route(self, *args: object) -> Any:
        """Returns the result, once it has passed `depround check`."""
        self.call("route", *args, "--seed", 1, "--json", "-o", "result.json")
        self.call("check", args[0], "result.json")
        return json.loads((self.folder / "result.json").read_text())

    def paths(self, *args: object) -> list[list[list[str]]]:
        return [sorted(route["paths"]) for route in self.route(*args)["routes"]]

    def generated(self, *args: object) -> Path:
        self.call("generate", "route", *args, "--seed", 1, "-o", "network.json")
        return self.folder / "network.json"

    def test_every_method_gives_each_demand_its_own_count(self) -> None:
        for method in ("best", "paper", "greedy"):
            for disjoint in ("link", "node"):
                with self.subTest(method=method, disjoint=disjoint):
                    routes = self.paths(*BACKBONE, "--paths", 2, "--method", method,
                                        "--disjoint", disjoint)
                    self.assertEqual([len(paths) for paths in routes], [2, 2, 3, 2, 1, 2])

    def test_bottlenecks_and_the_papers_guarantee_are_reported(self) -> None:
        result = self.route(*BACKBONE, "--paths", 2, "--method", "paper")
        busiest = [link for link, load in result["loads"].items()
                   if load / result["capacities"][link] == result["objective"]]
        self.assertEqual(result["bottlenecks"], busiest)
        self.assertEqual(result["rounding"]["scale"], 22 / 40)
        self.assertLessEqual(result["rounding"]["lp_congestion"], result["objective"])
        self.assertIn("C* = ", result["guarantee"])

    def test_the_summary_lists_loads_and_paths(self) -> None:
        out = self.call("route", *self.network(BOW_TIE, "d,s,t,4,\n"), "--paths", 1, "--full")[0]
        self.assertRegex(out, r"congestion +0\.4\nbound +0\.4\n")
        self.assertRegex(out, r"bottlenecks +1 4\n")
        self.assertIn("  s -[1]- m -[4]- t\n", out)

    def test_a_planted_optimum_is_found(self) -> None:
        network = self.generated("--planted", "--vertices", 20, "--demands", 60, "--paths", 2,
                                 "--max-amount", 3)
        result = self.route(network, "--paths", 2)
        self.assertEqual((result["objective"], result["bound"]), (1, 1))

    def test_an_lp_in_which_every_link_is_full_is_solved(self) -> None:
        network = self.generated("--planted", "--vertices", 50, "--demands", 500, "--paths", 2)
        result = self.route(network, "--paths", 2)
        self.assertAlmostEqual(result["rounding"]["lp_congestion"], 1, places=6)
        self.assertAlmostEqual(result["bound"], 1)

    def test_the_lp_of_a_long_sparse_network_is_solved(self) -> None:
        """Most links of a ladder are far from full, so blunt prices prove little."""
        rails = "".join(f"{side}{i},{side}{i + 1},100\n" for side in "abc" for i in range(40))
        rungs = "".join(f"a{i},b{i},100\nb{i},c{i},100\n" for i in range(0, 41, 4))
        graph = self.write("ladder.csv", "source,target,capacity\n" + rails + rungs)
        network = self.generated("--graph", graph, "--demands", 300, "--capacity", 100)
        self.assertLess(self.route(network, "--paths", 2)["gap"], 0.002)

    def test_no_time_still_gives_a_valid_answer(self) -> None:
        result = self.route(self.generated("--demands", 200), "--paths", 2, "--time-limit", 0)
        self.assertEqual(result["stop_reason"], "time_limit")

    def test_admissible_paths_are_disjoint_only_on_request(self) -> None:
        network = self.write("network.txt", ADMISSIBLE)
        distinct = self.route(network, "--paths", 2)
        self.assertEqual((distinct["objective"], distinct["bound_scope"]), (0.2, "candidates"))
        self.assertEqual(self.paths(network, "--paths", 2, "--disjoint", "link"),
                         [[["sa", "at"], ["st"]]])
        self.assert_fails(["route", network, "--paths", 4], "demand d", "only 3 exist", status=1)

    def test_parallel_links_are_separate_paths(self) -> None:
        network = self.network("s,t,10\nt,s,20\ns,t,40\n", "d,s,t,4,\n")
        self.assertEqual(self.paths(*network, "--paths", 2, "--disjoint", "node"), [[["2"], ["3"]]])
        self.assertEqual(self.paths(*network, "--paths", 2, "--directed"), [[["1"], ["3"]]])

    def test_too_few_paths_names_the_demand_and_the_cut(self) -> None:
        network = self.network(BOW_TIE, "d,s,t,4,\n")
        self.assert_fails(["route", *network, "--paths", 2, "--disjoint", "node"], "demand d",
                          "only 1 exists", "the cut is node m", "--allow-fewer", status=1)
        self.assert_fails(["route", *network, "--paths", 3], "only 2 exist",
                          "the cut is links 1 (s - m), 2 (s - a)", status=1)
        result = self.route(*network, "--paths", 3, "--allow-fewer")
        self.assertEqual(len(result["routes"][0]["paths"]), 2)
        self.assertIn("1 demand got fewer paths", result["notes"][0])

    def test_a_hop_limit_is_met_or_named(self) -> None:
        paths = self.paths(*self.network(BOW_TIE, "d,s,t,4,3\n"), "--paths", 2)[0]
        self.assertEqual([len(path) for path in paths], [3, 3])
        self.assert_fails(["route", *self.network(BOW_TIE, "d,s,t,4,2\n"), "--paths", 2],
                          "only 1 exists", "hop limit of 2", status=1)

    def test_a_disconnected_demand(self) -> None:
        network = self.network("s,a,1\nb,t,1\n", "near,s,a,1,\nfar,s,t,1,\n")
        self.assert_fails(["route", *network, "--paths", 1], "demand far", "none exists", status=1)
        self.assertEqual(self.paths(*network, "--paths", 1, "--allow-fewer"), [[["1"]], []])

    def test_links_of_capacity_zero_are_left_out(self) -> None:
        network = self.network("s,t,0\ns,a,5\na,t,5\n", "d,s,t,1,\n")
        self.assertEqual(self.paths(*network, "--paths", 1), [[["2", "3"]]])
        self.assert_fails(["route", *network, "--paths", 2], "capacity 0", "--capacity", status=1)
        self.assertEqual(self.route(*network, "--paths", 2, "--capacity", 4)["objective"], 0.25)

    def test_demands_that_load_nothing(self) -> None:
        network = self.network(BOW_TIE, "idle,s,t,0,\nlocal,m,m,5,\n")
        for method in ("best", "paper", "greedy"):
            result = self.route(*network, "--paths", 1, "--method", method, "--plot", "load.svg")
            self.assertEqual((result["objective"], result["bottlenecks"]), (0, []))
            self.assertEqual([route["paths"] for route in result["routes"]], [[["1", "4"]], [[]]])

    def test_what_is_missing_is_named(self) -> None:
        self.assert_fails(["route", BACKBONE[0], "--paths", 2], "no demands", "--demands")
        self.assert_fails(["route", *BACKBONE], "--paths")
        self.assert_fails(["route", *BACKBONE, "--paths", 0], "at least 1")
        self.assert_fails(["route", *BACKBONE, "--paths", 1, "--capacity", 0], "must be positive")
        bare = self.write("bare.csv", "source,target\nAsh,Oak\n")
        demands = self.write("one.csv", "source,target,amount\nAsh,Oak,1\n")
        self.assert_fails(["route", bare, "--demands", demands, "--paths", 1], "--capacity")

    def test_the_plot_colours_links_by_load_and_keeps_names_as_text(self) -> None:
        network = self.network("<s>,R&D,10\nR&D,t,40\nt,u,10\n", "d,<s>,t,4,\n")
        self.route(*network, "--paths", 1, "--plot", "load.svg")
        picture = ElementTree.parse(self.folder / "load.svg").getroot()
        strokes = {shape.findtext(SVG + "title"): shape.get("stroke") for shape in picture.iter()}
        tips = ("1: <s> - R&D, load 4 of 10", "2: R&D - t, load 4 of 40", "3: t - u, load 0 of 10")
        self.assertEqual(len({strokes[tip] for tip in tips}), 3)
        self.assertIn("load / capacity", "".join(picture.itertext()))


if __name__ == "__main__":
    unittest.main()
