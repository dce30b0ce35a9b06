"""Runs the built commands in a scratch folder. DEPROUND_BIN names the folder that holds them."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

BIN = Path(os.environ["DEPROUND_BIN"]).resolve()
ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "verification" / "fixtures"
EXAMPLES = ROOT / "docs" / "examples"


class CommandTest(unittest.TestCase):
    program = "depround"

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def call(self, *args: object, status: int = 0, stdin: bytes = b"") -> tuple[str, str]:
        """Returns standard output and standard error, having asserted the exit status."""
        done = subprocess.run([str(BIN / self.program), *map(str, args)], input=stdin,
                              capture_output=True, cwd=self.folder, check=False, timeout=300)
        out, err = done.stdout.decode(), done.stderr.decode()
        self.assertEqual(done.returncode, status, out[-2000:] + err)
        return out, err

    def call_json(self, *args: object) -> Any:
        return json.loads(self.call(*args, "--json")[0])

    def assert_fails(self, args: list[object], *phrases: str, status: int = 2) -> None:
        """Asserts the exit status, and that standard error holds each phrase."""
        err = self.call(*args, status=status)[1]
        for phrase in phrases:
            self.assertIn(phrase, err)
