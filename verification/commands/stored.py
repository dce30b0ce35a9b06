"""The stored version-1 files. Later releases must open them, so they are never edited."""

import json
from typing import Any

from harness import FIXTURES

STORED = FIXTURES / "stored" / "v1"
PROBLEMS = ("cover", "vertex-cover", "route", "steiner")


def stored(name: str) -> Any:
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


def instance_text(problem: str, **fields: Any) -> str:
    return json.dumps({"format": "depround-instance", "version": 1, "problem": problem, **fields})
