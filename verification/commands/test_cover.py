"""The cover command, as a user meets it."""

import csv
import io
import json
import signal
import subprocess
import unittest
from xml.etree import ElementTree

from harness import BIN, EXAMPLES, CommandTest

VILLAGES = [EXAMPLES / "villages.csv", "--radius", 7]
# Greedy takes "wide" first, and then misses an element that "left" and "right" would cover.
TRAP = ("set,element\n" + "".join(f"wide,{e}\n" for e in "bcde")
        + "".join(f"left,{e}\n" for e in "abc") + "".join(f"right,{e}\n" for e in "def"))


class CoverTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.trap = self.write("trap.csv", TRAP)

    def svg_text(self, name: str) -> str:
        return " ".join(ElementTree.parse(self.folder / name).getroot().itertext())

    def test_the_default_beats_greedy_and_proves_it(self) -> None:
        greedy = self.call_json("cover", self.trap, "--budget", 2, "--method", "greedy")
        self.assertEqual((greedy["objective"], greedy["bound"], greedy["gains"]), (5, 6, [4, 1]))
        best = self.call_json("cover", self.trap, "--budget", 2)
        self.assertEqual((best["objective"], best["bound"]), (6, 6))
        self.assertEqual(best["selected"], ["left", "right"])
        self.assertEqual((best["s"], best["alpha"], best["certified"]), (2, 0.75, True))

    def test_the_summary_has_the_figures_and_each_gain(self) -> None:
        out = self.call("cover", self.trap, "--budget", 2, "--seed", 7)[0]
        for line in (r"covered weight +6", r"bound +6", r"gap +0% \(optimal\)", r"seed +7",
                     r"guarantee +alpha_s = 0.75 .*; certified", r"cost +2 of 2",
                     r"right +1 +3 +6"):
            self.assertRegex(out, f"(?m)^{line}$")

    def test_every_method_passes_check_under_all_constraints(self) -> None:
        limits = ["--budget", 17, "--keep", "v5", "--exclude", "v2", "--family-budget", 3,
                  "--family-budget", "east=1"]
        values = {}
        for method in ("paper", "greedy", "best"):
            self.call("cover", *VILLAGES, *limits, "--method", method, "--seed", 1, "-o", "r.json")
            self.call("check", VILLAGES[0], "r.json")
            result = json.loads((self.folder / "r.json").read_text())
            self.assertEqual(result["selected"][0], "v5")
            self.assertEqual(result["family_budgets"], {"west": 3, "east": 1})
            values[method] = result["objective"]
        self.assertEqual(values["best"], max(values.values()))

    def test_the_paper_method_reports_its_epsilon(self) -> None:
        result = self.call_json("cover", *VILLAGES, "--budget", 12, "--method", "paper",
                                "--epsilon", 0.05)
        self.assertEqual((result["method"], result["epsilon"]), ("paper", 0.05))
        self.assertTrue(result["certified"])
        self.assertGreaterEqual(result["objective"], (result["alpha"] - 0.05) * result["bound"])

    def test_a_range_of_budgets_as_text_csv_json_and_chart(self) -> None:
        command = ["cover", self.trap, "--budgets", "0:3"]
        table = self.call(*command, "--plot", "range.svg")[0].splitlines()
        self.assertEqual([line.split()[1] for line in table], ["covered", "0", "4", "6", "6"])
        self.assertIn("budget", self.svg_text("range.svg"))
        rows = list(csv.DictReader(io.StringIO(self.call(*command, "--csv")[0])))
        self.assertEqual([row["bound"] for row in rows], ["0", "4", "6", "6"])
        self.call(*command, "-o", "range.csv")
        self.assertEqual((self.folder / "range.csv").read_text(), self.call(*command, "--csv")[0])
        self.assert_fails([*command, "--csv", "--json"], "not both")
        self.assertEqual([r["budget"] for r in self.call_json(*command)], [0, 1, 2, 3])

    def test_the_map_and_the_csv_keep_names_as_text(self) -> None:
        points = self.write("points.csv", "id,lat,lon\n<a&b>,47,8\n=1+1,47,9\nfar,50,8\n")
        out = self.call("cover", points, "--radius", 20, "--budget", 2, "--keep", "<a&b>",
                        "--exclude", "far", "--plot", "map.svg", "--csv")[0]
        self.assertEqual(out.splitlines(), ["set,cost,gain,covered,lon,lat", "<a&b>,1,1,1,8,47",
                                            "'=1+1,1,1,2,9,47"])
        for words in ("<a&b>", "2 covered", "1 not covered", "kept site", "radius 20 km"):
            self.assertIn(words, self.svg_text("map.svg"))

    def test_without_coordinates_the_plot_shows_the_gains(self) -> None:
        for budget in (0, 2):
            self.call("cover", self.trap, "--budget", budget, "--plot", "gains.svg")
            self.assertIn(f"{budget} of 3 sets", self.svg_text("gains.svg"))

    def test_errors_give_the_numbers(self) -> None:
        cover = ["cover", self.trap]
        self.assert_fails(cover, "no budget", "3 sets cost 3")
        self.assert_fails([*cover, "--budget", 1, "--keep", "left", "--keep", "wide"],
                          "2 kept sets cost 2", "budget of 1")
        self.assert_fails([*cover, "--budget", 1, "--keep", "nowhere"], "--keep", "'nowhere'")
        self.assert_fails([*cover, "--budget", -1], "-1")
        self.assert_fails([*cover, "--budget", 1, "--budgets", "1:2"], "not both")
        self.assert_fails([*cover, "--budget", 1, "--epsilon", 0.9], "0.75", "0.9")
        self.assert_fails([*cover, "--budget", 1, "--family-budget", 1], "no families")

    def test_a_hard_instance_stops_at_the_limit_and_on_ctrl_c(self) -> None:
        self.call("generate", "cover", "--elements", 5000, "--sets", 1000, "--seed", 1,
                  "-o", "hard.json")
        result = self.call_json("cover", "hard.json", "--time-limit", 0.2)
        self.assertEqual(result["stop_reason"], "time_limit")
        with subprocess.Popen([BIN / "depround", "cover", "hard.json", "--time-limit", "200",
                               "--json", "-o", "r.json"], cwd=self.folder,
                              stderr=subprocess.PIPE) as run:
            assert run.stderr is not None
            self.assertIn(b"seed", run.stderr.readline())
            with self.assertRaises(subprocess.TimeoutExpired):
                run.wait(0.5)
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(60), 0)
        self.assertIn('"interrupted"', (self.folder / "r.json").read_text())
        self.call("check", "hard.json", "r.json")


if __name__ == "__main__":
    unittest.main()
