"""Works in a scratch folder outside the checkout. DEPROUND_BUILD names a finished build."""

import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["DEPROUND_BUILD"]).resolve()
CMAKE = Path(os.environ.get("DEPROUND_CMAKE", "cmake"))
CXX = os.environ.get("CXX", "c++")


class OutsideTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = dict(os.environ)

    def call(self, *args: object, cwd: Path | None = None, succeeds: bool = True) -> str:
        """Returns standard output and standard error, having asserted success or failure."""
        done = subprocess.run([str(arg) for arg in args], cwd=cwd or self.folder, check=False,
                              env=self.environment, stdin=subprocess.DEVNULL, timeout=900,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        said = done.stdout.decode(errors="replace")
        self.assertEqual(done.returncode == 0, succeeds, f"{args}\n{said[-4000:]}")
        return said

    def install(self) -> Path:
        """Installs the build and then moves it, as nothing may depend on where it was put."""
        self.call(CMAKE, "--install", BUILD, "--prefix", self.folder / "staged")
        return self.use((self.folder / "staged").rename(self.folder / "prefix"))

    def use(self, prefix: Path) -> Path:
        """Puts an installation first on the search paths."""
        self.environment["PATH"] = f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"
        self.environment["PKG_CONFIG_PATH"] = str(next(prefix.rglob("depround.pc")).parent)
        self.environment["CMAKE_PREFIX_PATH"] = str(prefix)
        return prefix

    def compile(self, source: Path, module: str, *options: str) -> Path:
        flags = shlex.split(self.call("pkg-config", "--cflags", "--libs", module))
        program = self.folder / f"{source.stem}.out"
        self.call(CXX, "-std=c++20", *options, source, "-o", program, *flags)
        return program
