"""Exported programs, solved by GLPK, against brute force; and the solvers against both."""

import json
from random import Random

import glpk
from harness import CommandTest
from stored import STORED, instance_text
from tiny_cases import MAKERS, Case

CASES = 25


class ExportTest(CommandTest):
    def assert_optimum(self, instance: object, flags: list[object], expected: float | None,
                       maximised: bool = False) -> None:
        for name, sign in (("model.lp", 1), ("model.mps", -1 if maximised else 1)):
            self.call("convert", instance, name, *flags)
            found = glpk.optimum(self.folder / name)
            if expected is None or found is None:
                self.assertEqual(found, expected, name)
            else:
                self.assertAlmostEqual(sign * found, expected, places=6, msg=name)

    def assert_solver_encloses(self, problem: str, case: Case) -> None:
        out = self.call(problem, "case.json", *case.flags, "--seed", 1, "--method", "greedy",
                        "--json")[0]
        self.call("check", "case.json", "-", *case.flags, stdin=out.encode())
        result = json.loads(out)
        low, high = sorted((result["objective"], result["bound"]))
        self.assertTrue(low - 1e-9 <= case.optimum <= high + 1e-9, (low, case.optimum, high))

    def test_random_programs_have_the_brute_force_optimum(self) -> None:
        for problem, make in MAKERS.items():
            cases = [make(Random(seed)) for seed in range(CASES)]
            self.assertGreater(sum(bool(case.optimum) for case in cases), CASES // 3)
            for seed, case in enumerate(cases):
                with self.subTest(problem, seed=seed, flags=case.flags):
                    self.write("case.json", case.text)
                    self.assert_optimum("case.json", case.flags, case.optimum, problem == "cover")
                    if case.optimum is not None:
                        self.assert_solver_encloses(problem, case)

    def test_stored_instances(self) -> None:
        self.assert_optimum(STORED / "cover.json", [], 10.5, maximised=True)
        self.assert_optimum(STORED / "vertex-cover.json", [], 3)
        self.assert_optimum(STORED / "steiner.json", [], 5.5)
        self.assert_optimum(STORED / "route.json", ["--paths", 2], 0.5)
        self.assertAlmostEqual(glpk.optimum(self.folder / "model.mps", fixed_columns=True), 0.5)

    def test_ids_stay_in_comments(self) -> None:
        ids = ["x\nEnd", "1e5", "Subject To\r\nENDATA", "é" * 300]
        sets = [{"id": name, "elements": [name]} for name in ids]
        self.write("odd.json", instance_text("cover", elements=ids, sets=sets, budget=3))
        self.assert_optimum("odd.json", [], 3, maximised=True)
        text = (self.folder / "model.lp").read_text(encoding="utf-8")
        self.assertIn("\\ x2: set '1e5'", text)

    def test_long_rows_are_wrapped(self) -> None:
        self.call("generate", "cover", "--seed", 1, "--max-weight", 10**9, "-o", "long.lp")
        self.assertLess(max(map(len, (self.folder / "long.lp").read_text().splitlines())), 255)

    def test_empty_instances(self) -> None:
        for text in (instance_text("cover", elements=[], sets=[], budget=1),
                     instance_text("vertex-cover", vertices=[], edges=[]),
                     instance_text("route", nodes=[], links=[], demands=[])):
            self.assert_optimum(self.write("empty.json", text), [], 0)

    def test_missing_or_impossible_constraints_leave_no_file(self) -> None:
        self.write("plain.json", instance_text("cover", elements=[], sets=[]))
        self.assert_fails(["convert", "plain.json", "m.lp"], "give --budget")
        self.assert_fails(["convert", STORED / "route.json", "m.lp"], "give --paths")
        self.assert_fails(["convert", STORED / "vertex-cover.json", "m.lp", "-k", 6], "has 5 edges")
        self.assert_fails(["generate", "steiner", "--vertices", 2000, "--groups", 1000,
                           "-o", "m.lp"], "12000000 flow variables")
        self.assertFalse((self.folder / "m.lp").exists())
