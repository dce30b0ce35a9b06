"""Runs the ```sh and ```cpp blocks of the README and the manual against an installation.

Each page gets a scratch folder with a copy of docs/examples, and its blocks run there in order.
The commands are on PATH and in build/bin. Blocks that build or install the project are left out.
"""

import re
import shutil
import textwrap
from pathlib import Path

from outside import ROOT, OutsideTest

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
BUILDS = re.compile(r"build\.sh|\.ci/|(?<![\w./-])(cmake|ctest|cpack|apt|apt-get|sudo|git)\s")
USES_MPI = re.compile(r"\b(mpirun|mpiexec|mpicxx|MPI_\w+|mpi\.h(pp)?)\b")


def runnable_blocks(page: str) -> list[tuple[int, str, str]]:
    """The line, language and code of each block that needs neither the source tree nor MPI."""
    blocks = []
    for match in BLOCK.finditer(page):
        language, code = match[2], textwrap.dedent(match[3])
        wanted = language == "cpp" or (language == "sh" and not BUILDS.search(code))
        if wanted and not USES_MPI.search(code):
            blocks.append((page.count("\n", 0, match.start()) + 1, language, code))
    return blocks


class ManualTest(OutsideTest):
    def run_block(self, language: str, code: str, folder: Path) -> None:
        if language == "sh":
            self.call("bash", "-euc", code, cwd=folder)
            return
        source = self.folder / "example.cpp"
        source.write_text(code, encoding="utf-8")
        self.call(self.compile(source, "depround"), cwd=folder)

    def test_examples_run(self) -> None:
        prefix = self.install()
        count = 0
        for page in PAGES:
            folder = self.folder / "pages" / page.stem
            shutil.copytree(ROOT / "docs" / "examples", folder / "examples")
            (folder / "build").symlink_to(prefix)
            (folder / "docs").symlink_to(".")
            for line, language, code in runnable_blocks(page.read_text(encoding="utf-8")):
                count += 1
                with self.subTest(f"{page.name}:{line}"):
                    self.run_block(language, code, folder)
        self.assertGreater(count, 0)

    def test_links_lead_somewhere(self) -> None:
        for page in PAGES:
            prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
            for target in re.findall(r"\]\(([^:#)]+)[#)]", prose):
                with self.subTest(f"{page.name}: {target}"):
                    self.assertTrue((page.parent / target).exists())

    def test_picks_only_blocks_that_can_run(self) -> None:
        page = ("```text\na\n```\n```sh\ncmake -B build\n```\n```sh\nmpirun x\n```\n"
                "- item\n  ```sh\n  depround info x.cmake y\n  ```\n```cpp\nint main() {}\n```\n")
        self.assertEqual(runnable_blocks(page),
                         [(11, "sh", "depround info x.cmake y\n"), (14, "cpp", "int main() {}\n")])

    def test_a_failing_line_fails_its_block(self) -> None:
        with self.assertRaises(AssertionError):
            self.run_block("sh", "false\ntrue\n", self.folder)
