"""`depround sample`, as a user runs it."""

import bz2
import csv
import gzip
import io
import math
import random
from collections import Counter

from harness import EXAMPLES, CommandTest

FRAME = EXAMPLES / "frame.csv"
BY_SIZE = ["--size", "population", "-n", 10]


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


class SampleTest(CommandTest):
    def column(self, values):
        return self.write("frame.csv", "id,p\n" + "".join(f"u{i},{value}\n"
                                                          for i, value in enumerate(values)))

    def draws(self, values, *options, repeats=300):
        return self.call_json("sample", self.column(values), "--prob", "p", "--seed", 1,
                              "--draws", repeats, *options)["draws"]


class Probabilities(SampleTest):
    def test_marginals_are_the_probabilities(self):
        # Five standard errors on 12 counts: a right sampler fails for 1 seed in 100,000.
        wanted, repeats = [.9, .6, .3, .2], 20000
        for tree in ["chain", "short", "random"]:
            draws = self.draws(wanted, "--tree", tree, repeats=repeats)
            self.assertEqual({len(draw) for draw in draws}, {2})
            counts = Counter(row for draw in draws for row in draw)
            for row, p in enumerate(wanted, 1):
                self.assertAlmostEqual(counts[row] / repeats, p,
                                       delta=5 * math.sqrt(p * (1 - p) / repeats))

    def test_sums_that_are_whole_but_for_rounding(self):
        for values in [[0.1] * 30, [0.3333333] * 9]:
            self.assertEqual({len(draw) for draw in self.draws(values)}, {3})
            out, err = self.call("sample", self.column(values), "--prob", "p", "--seed", 1)
            self.assertEqual((len(rows_of(out)), err), (3, ""))

    def test_zeros_ones_and_tiny_values(self):
        draws = self.draws([0, 0, .5, 1e-300, 0, .5, 1])
        self.assertEqual({tuple(draw) for draw in draws}, {(3, 7), (6, 7)})

    def test_rounded_probabilities_meet_the_count(self):
        four_decimals, float32 = [0.3333] * 300, [0.10000000149011612] * 1000
        for values in [four_decimals, float32]:
            self.assertEqual({len(draw) for draw in self.draws(values, "-n", 100)}, {100})
            out, err = self.call("sample", self.column(values), "--prob", "p", "-n", 100)
            self.assertEqual(len(rows_of(out)), 100)
            self.assertIn("scaled", err)

    def test_a_sum_far_from_the_count_is_an_error(self):
        self.assert_fails(["sample", self.column([0.25] * 399), "--prob", "p", "-n", 100],
                          "99.75", "100")

    def test_a_fractional_sum_gives_floor_or_ceiling_and_a_note(self):
        self.assertEqual({len(draw) for draw in self.draws([.5] * 5)}, {2, 3})
        for options in [[], ["--json"]]:
            err = self.call("sample", self.column([.5] * 5), "--prob", "p", *options)[1]
            self.assertIn("sum to 2.5, so a draw has 2 or 3 rows", err)

    def test_bad_values_are_named_by_row_and_column(self):
        for bad in ["1.79", "NaN", "NA", "", "-0.2", "inf", "half"]:
            self.assert_fails(["sample", self.column([.5, bad, .5]), "--prob", "p"],
                              "frame.csv:3: row 2, column 'p'", bad)
        self.assert_fails(["sample", self.column([1.79]), "--prob", "p"], "--size")


class Sizes(SampleTest):
    def test_large_sizes_are_capped(self):
        result = self.call_json("sample", self.column([50, 3, 2, 1]), "--size", "p", "-n", 2)
        for got, wanted in zip(result["probabilities"], [1, 1 / 2, 1 / 3, 1 / 6], strict=True):
            self.assertAlmostEqual(got, wanted, places=15)

    def test_too_few_positive_sizes(self):
        self.assert_fails(["sample", self.column([4, 1, 0]), "--size", "p", "-n", 3],
                          "only 2 rows have a positive size")


class Strata(SampleTest):
    def test_each_stratum_gets_floor_or_ceiling(self):
        labels = "aabbbbbbcc"
        frame = self.write("s.csv", "s,p\n" + "".join(f"{label},0.3\n" for label in labels))
        result = self.call_json("sample", frame, "--prob", "p", "--strata", "s", "--draws", 500,
                                "--seed", 1)
        seen = {"".join(labels[row - 1] for row in draw) for draw in result["draws"]}
        self.assertEqual(seen, {"abb", "abc", "bbc"})

    def test_nested_strata_hold_at_every_level_in_any_row_order(self):
        header, *lines = FRAME.read_text().splitlines()
        random.Random(1).shuffle(lines)
        text = "\n".join([header, *lines])
        result = self.call_json("sample", self.write("s.csv", text), *BY_SIZE, "--strata", "region",
                                "--strata", "district", "--draws", 200, "--seed", 1)
        for level in ["region", "district"]:
            labels = [row[level] for row in rows_of(text)]
            sums = Counter()
            for label, p in zip(labels, result["probabilities"], strict=True):
                sums[label] += p
            for draw in result["draws"]:
                counts = Counter(labels[row - 1] for row in draw)
                self.assertEqual(len(draw), 10)
                self.assertTrue(all(abs(counts[label] - sums[label]) < 1 for label in sums))

    def test_strata_that_do_not_nest_get_a_note(self):
        for outer, inner, noted in [("region", "district", False), ("district", "region", True)]:
            err = self.call("sample", FRAME, *BY_SIZE, "--strata", outer, "--strata", inner)[1]
            self.assertEqual("not overall" in err, noted)

    def test_labels_that_look_alike_get_a_note(self):
        frame = self.write("s.csv", "p,s\n.5,North\n.5,north\n")
        self.assertIn("look alike", self.call("sample", frame, "--prob", "p", "--strata", "s")[1])

    def test_every_tree_keeps_strata_and_marginals(self):
        # Five standard errors on 24 counts, as above.
        labels, wanted, repeats = "abababcc", [.5, .3, .5, .3, .5, .4, .9, .6], 4000
        lines = [f"{label},{p}\n" for label, p in zip(labels, wanted)]
        frame = self.write("s.csv", "s,p\n" + "".join(lines))
        together = {}
        for tree in ["chain", "short", "random"]:
            draws = self.call_json("sample", frame, "--prob", "p", "--strata", "s", "--tree", tree,
                                   "--draws", repeats, "--seed", 1)["draws"]
            seen = {"".join(sorted(labels[row - 1] for row in draw)) for draw in draws}
            self.assertEqual(seen, {"aabc", "abcc"})
            for row, p in enumerate(wanted, 1):
                self.assertAlmostEqual(sum(row in draw for draw in draws) / repeats, p,
                                       delta=5 * math.sqrt(p * (1 - p) / repeats))
            together[tree] = any(1 in draw and 3 in draw for draw in draws)
        self.assertEqual(together, {"chain": False, "short": False, "random": True})

    def test_a_missing_label_is_an_error(self):
        self.assert_fails(["sample", self.write("s.csv", "p,s\n.5,a\n.5,\n"), "--prob", "p",
                           "--strata", "s"], "row 2, column 's'")


class Files(SampleTest):
    def test_a_frame_gives_the_same_sample_however_it_is_saved(self):
        text = FRAME.read_text().replace("Fernmouth", "Férnmouth")
        options = [*BY_SIZE, "--strata", "region", "--seed", 3]
        expected = self.call("sample", self.write("clean.csv", text), *options)[0]
        self.assertIn("Férnmouth", expected)
        excel = "Places;;\r\n\r\n" + text.replace(",", ";").replace("\n", "\r\n\r\n")
        for saved in [text.encode("utf-8-sig"), text.replace(",", "\t").encode("utf-16"),
                      excel.encode("cp1252"), gzip.compress(text.encode()),
                      bz2.compress(text.encode())]:
            self.assertEqual(self.call("sample", self.write("f", saved), *options)[0], expected)
            self.assertEqual(self.call("sample", "-", *options, stdin=saved)[0], expected)

    def test_a_bare_column(self):
        for options in [[], ["--prob", 1], ["-n", 2], ["--size", 1, "-n", 2]]:
            result = self.call_json("sample", self.write("p.txt", "0,5\n0,75\n0,75\n"), *options)
            self.assertEqual(result["probabilities"], [.5, .75, .75])

    def test_a_year_is_a_column_name(self):
        frame = self.write("f.csv", "place,2019,2020\na,1,3\nb,1,1\n")
        result = self.call_json("sample", frame, "--size", 2020, "-n", 1)
        self.assertEqual(result["probabilities"], [.75, .25])

    def test_output_keeps_text_as_text(self):
        frame = self.write("f.csv", 'Name;design_weight;P\n=SUM(A1);-3;1\n"a;""b""";007;1,0\n')
        self.assertEqual(self.call("sample", frame, "--prob", "p")[0],
                         "Name,design_weight,P,inclusion_probability,design_weight_2\n"
                         "'=SUM(A1),-3,1,1,1\n"
                         '"a;""b""",007,1.0,1,1\n')

    def test_decimal_commas_become_points_in_columns_of_numbers_only(self):
        text = "code;area;rooms;p\n1.234;1.234,5;1,5;1\n2.345;2.000;some;1,0\n"
        out, err = self.call("sample", self.write("f.csv", text), "--prob", "p")
        self.assertEqual(out.splitlines()[1:],
                         ['1.234,1234.5,"1,5",1,1,1', "2.345,2000,some,1.0,1,1"])
        self.assertIn("decimal commas", err)
        lists = self.write("f.csv", 'tags,p\n"1,5",1\n"2,4",1\n')
        self.assertIn('"1,5",1', self.call("sample", lists, "--prob", "p")[0])

    def test_a_compression_bomb_is_refused(self):
        bomb = gzip.compress(b"0" * 2**22) * 500
        self.assert_fails(["sample", self.write("bomb.gz", bomb)], "compression bomb")

    def test_bad_usage(self):
        for options, phrase in [([], "--prob or --size"), (["--size", "population"], "-n"),
                                (["--prob", "pik"], "'population'"),
                                (["--prob", "a", *BY_SIZE], "not both"),
                                ([*BY_SIZE, "--draws", 0], "--draws"),
                                ([*BY_SIZE, "--threads", 0], "--threads"),
                                ([*BY_SIZE, "-o", "nowhere/out.csv"], "cannot write")]:
            self.assert_fails(["sample", FRAME, *options], phrase)
        self.assert_fails(["sample", self.column([]), "--prob", "p"], "no data rows")
        self.assert_fails(["sample", self.column([1]), "--prob", "p", "-o", "frame.csv"], "itself")
        self.assert_fails(["sample", self.write("p.txt", "1\n1\n"), "--prob", 2], "no column")
        self.assert_fails(["sample", "absent.csv"], "absent.csv: cannot open")


class Streaming(SampleTest):
    @classmethod
    def setUpClass(cls):
        rng = random.Random(2)
        cls.text = "row,s,p\n" + "".join(f"{row},{rng.randrange(30)},0.00{rng.randrange(100):02}\n"
                                         for row in range(1, 40001))

    def test_streamed_piped_and_loaded_draws_agree(self):
        frame = self.write("big.csv", self.text)
        for design in [["--prob", "p"], ["--prob", "p", "--strata", "s"],
                       ["--size", "row", "-n", 25], ["--size", "p", "-n", 900, "--strata", "s"]]:
            options = [*design, "--seed", 5]
            loaded = self.call_json("sample", frame, *options, "--draws", 2, "--threads", 2)
            out = self.call("sample", frame, *options)[0]
            self.assertEqual(self.call("sample", "-", *options, stdin=self.text.encode())[0], out)
            rows = rows_of(out)
            self.assertEqual([int(row["row"]) for row in rows], loaded["draws"][0])
            for row in rows:
                p = loaded["probabilities"][int(row["row"]) - 1]
                self.assertEqual(float(row["inclusion_probability"]), p)
                self.assertEqual(float(row["design_weight"]), 1 / p)

    def test_many_draws_agree_between_formats_and_thread_counts(self):
        options = ["--prob", "p", "--draws", 3, "--tree", "short", "--seed", 6]
        loaded = self.call_json("sample", self.write("big.csv", self.text), *options)
        out = self.call("sample", "-", *options, "--threads", 2, stdin=self.text.encode())[0]
        self.assertEqual([(int(row["draw"]), int(row["row"])) for row in rows_of(out)],
                         [(i, row) for i, draw in enumerate(loaded["draws"], 1) for row in draw])

    def test_a_late_bad_row_leaves_no_output(self):
        frame = self.write("big.csv", self.text + "40001,1,oops\n")
        old = self.write("old.csv", "kept")
        for output in ["new.csv", old, "-"]:
            out, err = self.call("sample", frame, "--prob", "p", "-o", output, status=2)
            self.assertEqual(out, "")
            self.assertIn("big.csv:40002: row 40001", err)
        self.assertEqual(old.read_text(), "kept")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"big.csv", "old.csv"})

    def test_a_fresh_seed_is_reported_and_repeats_the_draw(self):
        out, err = self.call("sample", FRAME, *BY_SIZE)
        seed = err.split("--seed ")[1].split()[0]
        self.assertEqual(self.call("sample", FRAME, *BY_SIZE, "--seed", seed, "-o", "s.csv")[0], "")
        self.assertEqual((self.folder / "s.csv").read_text(), out)
