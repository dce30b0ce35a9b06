"""Instance and result JSON: stored files open whole, and bad ones are refused with their place."""

import gzip
import json
from typing import Any

from harness import CommandTest
from stored import PROBLEMS, STORED, instance_text, stored


class JsonTest(CommandTest):
    def reread(self, content: str | bytes) -> Any:
        self.write("in.json", content)
        return json.loads(self.call("convert", "in.json", "-", "--to", "json")[0])

    def assert_refused(self, content: str | bytes, *phrases: str) -> None:
        self.assert_fails(["info", self.write("bad.json", content).name], *phrases)

    def test_stored_instances_open_whole(self) -> None:
        for problem in PROBLEMS:
            with self.subTest(problem):
                again = self.reread((STORED / f"{problem}.json").read_bytes())
                self.assertEqual({name: again[name] for name in stored(problem)} | {"version": 1},
                                 stored(problem))

    def test_stored_results_still_pass(self) -> None:
        for problem in PROBLEMS:
            with self.subTest(problem):
                self.call("check", STORED / f"{problem}.json", STORED / f"{problem}.result.json")

    def test_however_it_was_saved(self) -> None:
        cover = stored("cover")
        text = json.dumps(cover, indent="\t", sort_keys=True, ensure_ascii=False)
        for content in (text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16"),
                        json.dumps(cover), gzip.compress(text.encode())):
            self.assertEqual(self.reread(content), cover)

    def test_any_id_and_number_survives(self) -> None:
        ids = ["", " a ", "1", "01", "line\nbreak", "\0", "\U0001F600", "</svg>", "\\u0041"]
        weights = [0, 5e-324, 0.1, 1 / 3, 2.0**53 + 2, 2.0**64, 1e21, 1.7e300, 123456789.125]
        again = self.reread(instance_text("cover", elements=ids, weights=weights, sets=[]))
        self.assertEqual((again["elements"], again["weights"]), (ids, weights))

    def test_defaults(self) -> None:
        again = self.reread(instance_text("cover", elements=[0, 7], budget=None,
                                          sets=[{"id": 3, "elements": [7]}]))
        self.assertEqual(again["weights"], [1, 1])
        self.assertEqual(again["sets"], [{"id": "3", "cost": 1, "elements": ["7"]}])
        again = self.reread(instance_text("steiner", vertices=["a", "b"], edges=[["a", "b"]],
                                          groups=[{"id": "g", "vertices": ["a"]}]))
        self.assertEqual(again["edges"], [["a", "b", 1]])

    def test_unknown_fields_are_reported(self) -> None:
        self.write("in.json", instance_text("cover", elements=[],
                                            sets=[{"id": 1, "elements": [], "Cost": 2}]))
        self.assertIn("in.json:1: sets[0].Cost: ignored", self.call("info", "in.json")[1])

    def test_errors_give_line_and_path(self) -> None:
        for problem, old, new, message in (
                ("cover", '"cost": 3', '"cost": -3', ":16: sets[2].cost: -3 must not be negative"),
                ("cover", '"cost": 3', '"cost": "3"', "expected a number, found a string"),
                ("cover", '"cost": 3', '"cost": 1e999', ":16: not valid JSON"),
                ("cover", '"cost": 3', '"cost": NaN', ":16: not valid JSON"),
                ("cover", '"cost": 3', '"cost": 3, "cost": 4', "the field 'cost' twice"),
                ("cover", '["=1+1"]', '["x"]', ":17: sets[3].elements[0]: 'x' is not among"),
                ("cover", '"id": "b"', '"id": "a"', "id 'a' is repeated"),
                ("cover", "[3, 2, ", "[", ":8: weights: expected 6 items, found 4"),
                ("cover", '"version": 1', '"version": 999', ":3: version: version 999 is unknown"),
                ("cover", '"problem": "cover"', '"problem": "tour"', "expected cover, vertex-"),
                ("vertex-cover", '"q", 3]', '"q"]', ":11: edges[4]: expected 3 items, found 2"),
                ("vertex-cover", '"q", 3]', '"hub", 3]', "is repeated"),
                ("route", '"hop_limit": 2', '"hop_limit": 2.5', "expected a whole number"),
                ("route", '"hop_limit": 2', '"hop_limit": 4294967298', "is too large"),
                ("route", '["bd", "de"]', '["bd"]', "does not lead from its source"),
                ("steiner", '"w", 4]', '"w", -4]', ":12: edges[4][2]: -4 must not be negative"),
                ("steiner", '["v", "y"]', "[]", "group first is empty")):
            with self.subTest(message):
                text = (STORED / f"{problem}.json").read_text(encoding="utf-8")
                self.assert_refused(text.replace(old, new), "bad.json", message)

    def test_cut_or_continued_files_are_refused(self) -> None:
        content = (STORED / "route.json").read_bytes().rstrip()
        for length in (1, 100, len(content) // 2, len(content) - 1):
            self.assert_refused(content[:length], "not valid JSON")
        self.assert_refused(content + content, "not valid JSON")
        self.assert_refused(content + b"\0" + content, "bad.json")

    def test_nesting_is_limited(self) -> None:
        def nested(depth: int) -> str:
            text = instance_text("cover", elements=[], sets=[], extra="here")
            return text.replace('"here"', "[" * (depth - 1) + "]" * (depth - 1))

        self.assertEqual(self.reread(nested(64))["sets"], [])
        for depth in (65, 1_000_000):
            self.assert_refused(nested(depth), "nested more than 64 deep")
        self.assert_fails(["check", STORED / "cover.json", self.write("r", '{"a":' * 100_000)],
                          "nested more than 64 deep")

    def test_other_json_is_named(self) -> None:
        self.assert_refused('{"nodes": []}', "not an instance")
        self.assert_refused((STORED / "cover.result.json").read_bytes(), "a result, not an")
        later = self.write("later.json", json.dumps(stored("cover.result") | {"version": 999}))
        self.assert_fails(["check", STORED / "cover.json", later], "version 999 is unknown")
