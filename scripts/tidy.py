"""Runs clang-tidy on C++ files, several in one translation unit.

Most of its time goes into the standard headers, so files with the same flags are linted together.
Files whose private names clash go into different batches. A batch that fails is run again file by
file, and only those findings count.
"""

import argparse
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

BATCH_SIZE = 24
# The name that a line at namespace level declares, unless it is a member.
DECLARATION = re.compile(
    r"^(?!namespace|template|BOOST_)(?:[\w:<>,&*\[\]]+ )+?(\w+)(?:\(| =|\{| \{| :| final)", re.M
)


@dataclass
class Batch:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = words[: words.index("-o")]
    return flags


def make_batches(files: list[Path], build: Path) -> list[Batch]:
    known = flags_by_file(build)
    batches: list[Batch] = []
    for file in files:
        flags = known.get(file.resolve(), [str(file)])
        names = set(DECLARATION.findall(file.read_text()))
        fitting = (b for b in batches if b.flags == flags and b.names.isdisjoint(names))
        batch = next((b for b in fitting if len(b.files) < BATCH_SIZE), None)
        if batch is None:
            batches.append(batch := Batch(flags))
        batch.files.append(file)
        batch.names |= names
    return sorted(batches, key=lambda batch: -len(batch.files))


def findings(files: list[Path], build: Path) -> str:
    """Empty if the files are clean."""
    command = ["clang-tidy", "-p", str(build), "--quiet", r"--header-filter=\.[ch]pp$"]
    command += [f"--extra-arg=-include{file.resolve()}" for file in files[1:]]
    done = subprocess.run([*command, files[0]], capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return ""
    if len(files) == 1:
        return f"{files[0]} fails:\n{done.stdout}{done.stderr}"
    print(f"linting the batch of {files[0]} file by file", file=sys.stderr)
    return "".join(findings([file], build) for file in files)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    batches = make_batches(arguments.files, arguments.build)
    with ThreadPoolExecutor(arguments.jobs) as pool:
        report = "".join(pool.map(lambda batch: findings(batch.files, arguments.build), batches))
    print(report, end="")
    return int(bool(report))


if __name__ == "__main__":
    sys.exit(main())
