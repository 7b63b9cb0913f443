"""Runs a command of certopt, and measures it from the outside."""

import csv
import json
import os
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
    answer: dict[str, Any]
    seconds: float  # by the wall clock
    megabytes: float  # at the peak


def measure(*words: object) -> Measured:
    command = [*map(str, words), "--json"]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.monotonic()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in (0, 1):
            sys.exit(f"{' '.join(command)} failed:\n{errors.read().decode()}")
        return Measured(json.load(output), seconds, usage.ru_maxrss / 1024)


def public_models(data: Path, pattern: str = "*") -> Iterator[tuple[str, Path]]:
    """The subcommand and the file of each model in the sets."""
    for listing in sorted(data.glob(f"{pattern}.tsv")):
        with listing.open(newline="") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                yield "roots" if "solutions" in row else "solve", data / row["file"]
