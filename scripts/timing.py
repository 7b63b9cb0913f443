"""Runs a command of certopt, and measures it from the outside."""

import csv
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CERTOPT = Path(__file__).parents[1] / "build/certopt"


@dataclass
class Measured:
    status: int
    output: str
    errors: str
    seconds: float  # by the wall clock
    megabytes: float  # at the peak

    @property
    def answer(self) -> dict[str, Any]:
        answer: dict[str, Any] = json.loads(self.output)
        return answer


def run_measured(*words: object) -> Measured:
    """GNU time measures the memory, since a child of Python starts out with Python's own peak."""
    with tempfile.NamedTemporaryFile("r") as peak:
        command = ["time", "--quiet", "--format=%M", f"--output={peak.name}", *map(str, words)]
        start = time.monotonic()
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
        seconds = time.monotonic() - start
        return Measured(done.returncode, done.stdout, done.stderr, seconds, int(peak.read()) / 1024)


def measure(*words: object) -> Measured:
    """For a command that should come to an answer."""
    run = run_measured(*words, "--json")
    if run.status not in (0, 1):
        sys.exit(f"{' '.join(map(str, words))} failed:\n{run.errors}")
    return run


def public_models(data: Path, pattern: str = "*") -> Iterator[tuple[str, Path]]:
    """The subcommand and the file of each model in the sets."""
    for listing in sorted(data.glob(f"{pattern}.tsv")):
        with listing.open(newline="") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                yield "roots" if "solutions" in row else "solve", data / row["file"]
