"""`depround convert`: the choice of format, what is dropped, and what is refused."""

import gzip
import json
from xml.etree import ElementTree

from harness import FIXTURES, CommandTest

FILES = FIXTURES / "formats"


class Convert(CommandTest):
    def test_the_extension_chooses_the_format(self) -> None:
        for name, expected in (("g.col", "dimacs"), ("g.GR", "pace"), ("g.graph", "metis"),
                               ("g.mtx.bz2", "mtx"), ("g.edges", "snap"), ("g.csv", "edges"),
                               ("g.gml", "gml"), ("g.graphml", "graphml"), ("g.json", "json")):
            with self.subTest(name):
                self.call("convert", FILES / "bare.gr", name)
                facts = self.call_json("info", name)
                self.assertEqual((facts["format"], facts["edges"]), (expected, 3))
        self.call("convert", FILES / "rows.bmcp", "c.csv.gz")
        self.assertIn(b"element", gzip.decompress((self.folder / "c.csv.gz").read_bytes()))
        self.assert_fails(["convert", FILES / "bare.gr", "g.txt"], "give --to", "dimacs")

    def test_it_says_what_the_target_drops(self) -> None:
        for name, target, note in (
                ("rows.bmcp", "scp", "scp drops element weights and the budget"),
                ("named.snap", "pace", "pace drops vertex ids and edge weights"),
                ("repeats.col", "snap", "snap drops isolated vertices"),
                ("terminals.stp", "mtx", "drops terminals and groups, the root and coordinates"),
                ("ring.xml", "gml", "gml drops demands")):
            with self.subTest(name):
                self.assertIn(note, self.call("convert", FILES / name, "-", "--to", target)[1])
        self.assertEqual(self.call("convert", FILES / "wrapped.scp", "c.rail"), ("", ""))

    def test_a_refusal_leaves_the_old_file(self) -> None:
        for name, target, cause in (("bare.gr", "scp", "cannot hold a graph"),
                                    ("wrapped.scp", "gml", "cannot hold a coverage instance"),
                                    ("wrapped.scp", "points", "read, not written"),
                                    ("groups.stp", "pace2018", "terminals, not groups"),
                                    ("general.mtx", "stp", "not negative")):
            with self.subTest(name):
                old = self.write("out", "old")
                self.assert_fails(["convert", FILES / name, old, "--to", target], cause)
                self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_constraints_go_into_the_instance_or_are_refused(self) -> None:
        self.call("convert", FILES / "wrapped.scp", "c.bmcp", "--budget", 4.5)
        self.assertEqual(self.call_json("info", "c.bmcp")["budget"], 4.5)
        self.call("convert", FILES / "groups.stp", "s.stp", "--root", 2)
        self.assertEqual(self.call_json("info", "s.stp")["root"], "2")
        self.call("convert", FILES / "ring.xml", "n.json", "--capacity", 9, "--paths", 2)
        network = json.loads((self.folder / "n.json").read_text())
        self.assertEqual([link["capacity"] for link in network["links"]], [9, 9, 9])
        self.assertEqual([demand["paths"] for demand in network["demands"]], [2, 2])
        self.assert_fails(["convert", FILES / "bare.gr", "g.json", "-k", 2], "-k", "lp and mps")
        self.assert_fails(["convert", FILES / "rows.bmcp", "c.json", "--keep", 1], "--keep")

    def test_users_text_stays_text_in_xml(self) -> None:
        names = ['</node><node id="x">', "a&amp;b ]]> 'é'"]
        self.write("g.json", json.dumps({"format": "depround-instance", "version": 1,
                                         "problem": "vertex-cover", "vertices": names,
                                         "edges": [names]}))
        for target in ("graphml", "sndlib-xml"):
            root = ElementTree.fromstring(self.call("convert", "g.json", "-", "--to", target)[0])
            self.assertEqual([node.get("id") for node in root.findall(".//{*}node")], names)
