"""depround-verify, as someone else's CI would run it."""

import gzip
import json
import random
import shlex
import xml.etree.ElementTree as ElementTree

from harness import CommandTest


def pivotal(p, rng):
    """A right sampler that shares no code with the library."""
    chosen, survivor, mass = [], None, 0.0
    for i, value in enumerate(p):
        if mass + value < 1:
            mass += value
            if rng.random() * mass < value:
                survivor = i
        else:
            if rng.random() * (2 - mass - value) < 1 - value:
                chosen.append(survivor)
                survivor = i
            else:
                chosen.append(i)
            mass += value - 1
    return chosen + [survivor] * (rng.random() < mass)


def independent(p, rng):
    return [i for i, value in enumerate(p) if rng.random() < value]


def systematic(p, rng):
    chosen, left = [], rng.random()
    for i, value in enumerate(p):
        left -= value
        if left < 0:
            chosen.append(i)
            left += 1
    return chosen


def conditioned(p, rng):
    while len(chosen := independent(p, rng)) != round(sum(p)):
        pass
    return chosen


def successive(p, rng):
    return sorted(range(len(p)), key=lambda i: rng.expovariate(p[i]))[:round(sum(p))]


class VerifyTest(CommandTest):
    program = "depround-verify"

    def failures(self, *args):
        report = json.loads(self.call(*args, "--json", status=1)[0])
        self.assertFalse(report["passed"])
        return {check["property"]: check["witness"]
                for check in report["checks"] if not check["passed"]}


class Layers(VerifyTest):
    def test_help_and_version(self):
        self.assertRegex(self.call("--version")[0], r"^depround-verify \d+\.\d+")
        for command in ("exact", "fuzz", "stats", "audit"):
            out = self.call(command, "--help")[0]
            self.assertIn(f"Example:\n  depround-verify {command} ", out)

    def test_exact_counts_what_it_checked(self):
        out, err = self.call("exact", "--max-t", 3, "--only", "all-trees", "--progress")
        self.assertIn("trees: 3; vectors: 3,501; laws: 10,503", out)
        self.assertIn("inequalities: 84,024", out)
        self.assertIn("all-trees-3: 50%", err)

    def test_a_vector_of_ones_own_on_every_tree(self):
        report = self.call_json("exact", "--vector", "0.2, 1/2, .7, 3e-1, 1e-30")
        self.assertTrue(report["passed"])
        self.assertEqual(report["totals"]["trees"], 105)

    def test_the_law_on_a_tree_of_ones_own(self):
        report = self.call_json("exact", "--vector", ".75 .75 .5", "--tree", "((1,2),3)", "--law")
        self.assertEqual(report["checks"][0]["notes"], ["{1,2} 1/2", "{1,3} 1/4", "{2,3} 1/4"])

    def test_a_witness_does_not_depend_on_threads_and_can_be_checked_alone(self):
        args = ["exact", "--wrong", "systematic", "--only", "all-trees-4"]
        found = self.failures(*args, "--threads", 1)
        self.assertEqual(self.failures(*args, "--threads", 3), found)
        (witness,) = found.values()
        alone = shlex.split(witness.split("; ")[-1])
        self.assertEqual(self.failures(*args[:3], *alone).keys(), found.keys())
        self.call("exact", *alone)

    def test_a_fuzz_failure_replays(self):
        found = self.failures("fuzz", "--wrong", "swapped", "--only", "whole")
        replay = found["(A1)"].split("replay with: depround-verify ")[1].split()
        self.assertEqual(self.failures(*replay), found)

    def test_a_seed_repeats_the_statistics(self):
        first, again, other = (self.call_json("stats", "--seed", seed, "--only", "order-t6")
                               for seed in (5, 5, 6))
        self.assertEqual((first["seed"], first["false_alarm"]), (5, 1e-4))
        self.assertEqual(first["checks"][0]["p_values"], again["checks"][0]["p_values"])
        self.assertNotEqual(first["checks"][0]["p_values"], other["checks"][0]["p_values"])

    def test_junit(self):
        self.call("exact", "--wrong", "swapped", "--max-t", 2, "--junit", "r.xml", status=1)
        suite = ElementTree.parse(self.folder / "r.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        failure = suite.find("testcase[@name='all-trees-2']/failure")
        self.assertEqual(failure.get("type"), "(A1)")
        self.assertIn("--tree '(1,2)'", failure.get("message"))
        out = self.call("fuzz", "--seed", 1, "--cases", 3, "--junit", "-")[0]
        self.assertEqual(ElementTree.fromstring(out).find("testsuite").get("failures"), "0")

    def test_bad_usage(self):
        for args, phrase in [
                ("exact --max-t 0", "from 1 to 12"),
                ("exact --max-t 13", "from 1 to 12"),
                ("exact --vector '.5 x'", "entry 2 is 'x'"),
                ("exact --vector '.5 3/2'", "entry 2 of the vector is 3/2"),
                ("exact --vector ''", "empty"),
                (f"exact --vector '{'0 ' * 13}'", "13 entries"),
                ("exact --vector '.5 .5' --tree '((1,2),3)'", "3 leaves"),
                ("exact --tree '(1,2)'", "needs --vector"),
                ("exact --only nothing", "all-trees-1"),
                ("exact --junit missing/r.xml", "missing/r.xml"),
                ("fuzz --cases 0", "--cases is 0"),
                ("stats --false-alarm 0", "--false-alarm is 0"),
                ("audit --prob p.txt", "--draws")]:
            with self.subTest(args):
                self.assert_fails(shlex.split(args), phrase)


class Audit(VerifyTest):
    def files(self, probabilities, draws):
        return ["audit", "--prob", self.write("p.txt", probabilities),
                "--draws", self.write("draws.txt", draws)]

    def drawn(self, sampler, p, draws=3000):
        rng = random.Random(1)
        lines = (" ".join(str(i + 1) for i in sampler(p, rng)) + "\n" for _ in range(draws))
        return self.files("".join(f"{value}\n" for value in p), "".join(lines))

    def test_right_samplers_pass_whatever_their_joint_law(self):
        rng = random.Random(2)
        for sampler, p, draws in [
                (pivotal, [.9, .6, .3, .2, 0, 1], 3000),
                (pivotal, [.1, .2], 3000),
                (pivotal, [.5, .5], 1),
                (pivotal, [rng.random() for _ in range(5000)], 10),
                (lambda p, rng: rng.sample(range(40), 10), [.25] * 40, 3000)]:
            with self.subTest(p[:6]):
                report = self.call_json(*self.drawn(sampler, p, draws))
                self.assertEqual(report["totals"]["draws"], draws)

    def test_wrong_samplers_fail_for_their_reason(self):
        for sampler, p, broken, phrase in [
                (independent, [.5] * 4, "(A2)", "not 2"),
                (conditioned, [.75, .75, .5], "(A1)", "element 3 is chosen"),
                (successive, [.9, .6, .3, .2], "(A1)", "element 1 is chosen"),
                (systematic, [.5] * 4, "(A3)", "all of {"),
                (systematic, [.02] * 200, "(A3)", "are 1"),
                (lambda p, rng: rng.sample(range(500), 3), [.005] * 500, "(A1)", "")]:
            with self.subTest(sampler=sampler.__name__, t=len(p)):
                self.assertIn(phrase, self.failures(*self.drawn(sampler, p))[broken])

    def test_one_choice_of_a_zero_fails(self):
        found = self.failures(*self.files("0\n.5\n.5\n", "2\n3\n1\n"))
        self.assertIn("element 1 is chosen in 1 of 3", found["(A1)"])

    def test_a_sum_near_an_integer(self):
        files = self.files("0.3333\n" * 3, "1\n2\n3\n" * 50 + "\n")
        self.assertEqual(self.call_json(*files)["totals"]["draws"], 151)
        self.assertEqual(self.call_json(*files, "--tolerance", .001)["totals"]["draws"], 150)

    def test_a_blank_line_among_the_draws_is_an_empty_draw(self):
        found = self.failures(*self.files(".5\n.5\n", "\n1\n\n2\n\n"))
        self.assertIn("line 3 is blank, so it chooses 0, not 1; 1 of 3", found["(A2)"])

    def test_files_as_people_save_them(self):
        files = self.files("0,5\r\n0,5\r\n1\r\n\r\n".encode("utf-16"),
                           gzip.compress(b"\xef\xbb\xbf3\t1\r\n 2.0 3e0 "))
        self.assertEqual(self.call_json(*files)["totals"]["draws"], 2)
        self.call(*files[:4], "-", stdin=b"1 3\n")

    def test_bad_files(self):
        for probabilities, draws, *phrases in [
                (".5\n1.5\n", "1\n", "p.txt:2", "1.5"),
                (".5\nNA\n", "1\n", "p.txt:2", "NA"),
                (".5\n\n.5\n", "1\n", "p.txt:3", "missing"),
                ("1 .5\n", "1\n", "p.txt:1", "one probability a line"),
                ("", "1\n", "p.txt"),
                (".5\n.5\n", "", "draws.txt"),
                (".5\n.5\n", "1\n0\n", "draws.txt:2", "count from 1"),
                (".5\n.5\n", "3\n", "draws.txt:1", "from 1 to 2"),
                ("1\n1\n", "1,2\n", "draws.txt:1", "separated by spaces"),
                ("1\n1\n", "2 2\n", "draws.txt:1", "chosen twice")]:
            with self.subTest(probabilities=probabilities, draws=draws):
                self.assert_fails(self.files(probabilities, draws), *phrases)
