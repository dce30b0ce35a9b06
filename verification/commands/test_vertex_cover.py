"""`depround vertex-cover`."""

import itertools
import json
import random
import signal
import subprocess
import time
import unittest
from xml.etree import ElementTree

from harness import BIN, CommandTest

# Greedy takes the hub first, and then needs a vertex for each of the three legs as well.
SPIDER = "from,to\nhub,a\nhub,b\nhub,c\na,x\nb,y\nc,z\n"


def dimacs(count, edges):
    return f"p edge {count} {len(edges)}\n" + "".join(f"e {u + 1} {v + 1}\n" for u, v in edges)


class VertexCoverTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("spider.csv", SPIDER)

    def solve(self, *args, file="spider.csv"):
        """Returns the result, which `depround check` has accepted."""
        self.call("vertex-cover", file, "--seed", 1, "-o", "result.json", *args)
        self.call("check", file, "result.json")
        return json.loads((self.folder / "result.json").read_text(encoding="utf-8"))

    def write_hard_graph(self):
        pairs = list(itertools.combinations(range(400), 2))
        self.write("hard.col", dimacs(400, random.Random(1).sample(pairs, 3000)))

    def svg_text(self, name):
        return " ".join(ElementTree.parse(self.folder / name).getroot().itertext())

    def test_the_default_beats_greedy(self):
        self.assertEqual(self.solve("-k", 6, "--method", "greedy")["objective"], 4)
        best = self.solve("-k", 6)
        self.assertEqual((best["objective"], best["bound"], best["gains"]), (3, 3, [2, 2, 2]))
        self.assertCountEqual(best["selected"], ["a", "b", "c"])
        self.assertEqual(best["stop_reason"], "gap_closed")

    def test_the_papers_method_states_its_guarantee(self):
        result = self.solve("-k", 6, "--method", "paper")
        self.assertEqual(result["method"], "paper")
        self.assertEqual(result["guarantee"],
                         "at most 6 vertices, from y(2 - y/k) + 2 at y = 3.00, k = 6; met")

    def test_k_as_a_number_a_share_or_all(self):
        for given, k, vertices in [(0, 0, 0), (3, 3, 1), ("51%", 4, 2), ("all", 6, 3)]:
            result = self.solve("-k", given)
            self.assertEqual((result["k"], result["objective"]), (k, vertices))

    def test_the_summary_lists_what_each_vertex_adds(self):
        out, _ = self.call("vertex-cover", "spider.csv", "-k", 4, "--keep", "x", "--seed", 1)
        self.assertRegex(out, r"vertices +2\nbound +2\ngap +0% \(optimal\)")
        self.assertIn("4 of 6 edges (66.6%)", out)
        self.assertRegex(out, r"x +1 +1 +kept\n +hub +3 +4\n")

    def test_keep_and_exclude(self):
        result = self.solve("-k", "all", "--keep", "x", "--exclude", "b")
        self.assertEqual((result["keep"], result["exclude"]), (["x"], ["b"]))
        self.assertEqual((result["selected"][0], result["objective"], result["bound"]), ("x", 4, 4))
        self.assertLessEqual({"hub", "y"}, set(result["selected"]))

    def test_errors_give_the_numbers(self):
        for args, phrases in [
            (["-k", 7], ["k is 7", "only 6 edges"]),
            ([], ["-k is missing", "6 edges"]),
            (["-k", "2.5"], ["'2.5'"]),
            (["-k", 1, "--keep", "w"], ["--keep", "'w'"]),
            (["-k", 1, "--keep", "a", "--exclude", "a"], ["vertex a is both"]),
            (["-k", 1, "--k-range", "1:2"], ["cannot go together"]),
            (["--k-range", "1:9"], ["up to 9", "only 6 edges"]),
            (["--k-range", "3:1"], ["FROM at most TO"]),
            (["--k-range", "1:3:0"], ["STEP above 0"]),
            (["--k-range", "1:3:0.5"], ["1.5 is not a whole number"]),
            (["--k-range", "1,,2"], ["'' is not a number"]),
            (["--k-range", "1:50%"], ["'1' is not a number of 0% or more"]),
            (["--k-range", "0:1e9"], ["more than 1000 values"]),
        ]:
            with self.subTest(args=args):
                self.assert_fails(["vertex-cover", "spider.csv", *args], *phrases)

    def test_exclusions_can_put_k_out_of_reach(self):
        self.assert_fails(["vertex-cover", "spider.csv", "-k", 6, "--exclude", "a", "--exclude",
                           "x"], "k is 6", "only 5 of the 6", status=1)

    def test_a_graph_without_edges(self):
        self.write("bare.col", dimacs(3, []))
        result = self.solve("-k", "all", "--plot", "bare.svg", file="bare.col")
        self.assertEqual(result["selected"], [])

    def test_ignored_weights_are_noted(self):
        self.write("weighted.graph", "2 1 1\n2 5\n1 5\n")
        _, err = self.call("vertex-cover", "weighted.graph", "-k", 1)
        self.assertIn("weights are ignored", err)

    def test_a_range_of_k(self):
        results = self.call_json("vertex-cover", "spider.csv", "--k-range", "0:6")
        self.assertEqual([r["objective"] for r in results], [0, 1, 1, 1, 2, 3, 3])
        self.assertEqual([r["bound"] for r in results], [0, 1, 1, 1, 2, 3, 3])
        self.call("check", "spider.csv", self.write("one.json", json.dumps(results[4])))
        out, _ = self.call("vertex-cover", "spider.csv", "--k-range", "10%:100%:40%", "--plot",
                           "range.svg")
        self.assertEqual([line.split()[0] for line in out.splitlines()],
                         ["k", "1", "3", "6", "seed"])
        self.assertIn("at 6: 3, bound 3", self.svg_text("range.svg"))

    def test_the_plot_keeps_names_as_text(self):
        self.write("odd.csv", "from,to\n<b>&,x\n<b>&,y\nz,w\n")
        self.solve("-k", 2, "--plot", "odd.svg", file="odd.csv")
        for words in ["<b>&", "2 of 3 edges covered by 1 vertex", "uncovered edge"]:
            self.assertIn(words, self.svg_text("odd.svg"))

    def test_the_search_beats_greedy_and_repeats_whatever_the_threads(self):
        self.write_hard_graph()
        for k in ["95%", "all"]:
            best = self.solve("-k", k, file="hard.col")
            greedy = self.solve("-k", k, "--method", "greedy", file="hard.col")
            self.assertEqual(best["stop_reason"], "effort_spent")
            self.assertLess(best["objective"], greedy["objective"])
            self.assertEqual(self.solve("-k", k, "--threads", 2, file="hard.col"), best)

    def test_the_time_limit_ends_a_search(self):
        self.write_hard_graph()
        result = self.solve("-k", "98%", "--time-limit", 0.2, file="hard.col")
        self.assertEqual(result["stop_reason"], "time_limit")

    def test_ctrl_c_gives_the_best_so_far(self):
        self.write_hard_graph()
        command = [BIN / "depround", "vertex-cover", "hard.col", "-k", "98%", "--json",
                   "--time-limit", "200"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            self.assertIn(b"seed", process.stderr.readline())
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            out, _ = process.communicate(timeout=100)
        self.assertEqual(json.loads(out)["stop_reason"], "interrupted")
        self.call("check", "hard.col", self.write("result.json", out))


if __name__ == "__main__":
    unittest.main()
