#!/usr/bin/env python3
"""Prints certopt's node counts beside those that the papers publish, as Markdown.

Each model is solved at its paper's tolerance, once with the paper's method and once with `auto`,
and each certificate is checked. The exit status is 1 if a run does not close its model with a
valid certificate, a paper's method needs more than twice the paper's total, or `auto` does not
need less than that total. docs/papers.md says how the papers count.
"""

import argparse
import csv
import functools
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLOSED = ("optimal", "optimal-relaxed")


@dataclass(frozen=True)
class Entry:
    """One published count: a row of problems/published/node-counts.tsv."""

    model: Path
    method: str
    options: tuple[str, ...]
    abs_gap: str
    unit: str
    published: int


@dataclass(frozen=True)
class Count:
    """The work of one run. With a `failure`, it is only the work until the run stopped."""

    value: int
    failure: str = ""

    def __str__(self) -> str:
        return f"{self.value} ({self.failure})" if self.failure else str(self.value)


@dataclass(frozen=True)
class Comparison:
    entry: Entry
    named: Count
    auto: Count


def read_tables(path: Path) -> dict[str, list[Entry]]:
    tables: dict[str, list[Entry]] = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            entry = Entry(
                model=path.parent / row["file"],
                method=row["method"],
                options=tuple(row["options"].split()),
                abs_gap=row["abs_gap"],
                unit=row["unit"],
                published=int(row["published"]),
            )
            tables.setdefault(row["table"], []).append(entry)
    return tables


@functools.cache
def solve(command: tuple[str, ...], unit: str) -> Count:
    """Tables share their `auto` runs, hence the cache."""
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    try:
        result = json.loads(run.stdout)
        status = result["status"]
        if unit == "bisections":
            work = result["statistics"].get("branching", {"successes": 0})["successes"]
        else:
            work = result["nodes"]
    except (ValueError, KeyError):
        print(f"{' '.join(command)}: {run.stderr.strip()}", file=sys.stderr)
        return Count(0, "error")
    if status not in CLOSED:
        return Count(work, status)
    return Count(work, "" if result["checked"] else "certificate rejected")


def measure(solver: tuple[str, ...], entry: Entry, *options: str) -> Count:
    output = ("--json", "--stats", "--check")
    gaps = (f"--abs-gap={entry.abs_gap}", "--rel-gap=0")
    return solve((*solver, str(entry.model), *output, *gaps, *options), entry.unit)


def compare(solver: tuple[str, ...], entry: Entry) -> Comparison:
    named = measure(solver, entry, f"--method={entry.method}", *entry.options)
    return Comparison(entry, named, measure(solver, entry, "--method=auto"))


def totals(rows: list[Comparison]) -> tuple[int, int, int]:
    """Those of the paper, of its method here, and of `auto`."""
    return (
        sum(row.entry.published for row in rows),
        sum(row.named.value for row in rows),
        sum(row.auto.value for row in rows),
    )


def misses(rows: list[Comparison]) -> list[str]:
    published, named, auto = totals(rows)
    found = [
        f"`{method}` fails on {row.entry.model.stem}: {count.failure}"
        for row in rows
        for method, count in ((row.entry.method, row.named), ("auto", row.auto))
        if count.failure
    ]
    if named > 2 * published:
        found.append(f"`{rows[0].entry.method}` needs {named}, more than twice {published}")
    if auto >= published:
        found.append(f"`auto` needs {auto}, no fewer than {published}")
    return found


def table_text(title: str, rows: list[Comparison]) -> str:
    first = rows[0].entry
    method = " ".join((first.method, *first.options))
    lines = [
        f"### {title}\n",
        f"| Model | Gap | Paper's {first.unit} | `{method}` | `auto` |",
        "|---|---|--:|--:|--:|",
    ]
    for row in rows:
        cells = (row.entry.model.stem, row.entry.abs_gap, row.entry.published, row.named, row.auto)
        lines.append(f"| {' | '.join(map(str, cells))} |")
    lines.append("| **Total** | | **{}** | **{}** | **{}** |\n".format(*totals(rows)))
    lines += [f"Missed: {miss}.\n" for miss in misses(rows)]
    return "\n".join(lines)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--solver", type=Path, default=ROOT / "build/certopt", help="default: build/certopt"
    )
    parser.add_argument(
        "--counts",
        type=Path,
        default=ROOT / "problems/published/node-counts.tsv",
        help="the published counts; default: problems/published/node-counts.tsv",
    )
    parser.add_argument("--table", default="", help="only the tables whose title has this text")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds a run; default: 60")
    return parser.parse_args()


def fail(cause: str) -> int:
    print(f"compare_papers.py: {cause}", file=sys.stderr)
    return 2


def main() -> int:
    arguments = parse_arguments()
    if not arguments.solver.is_file():
        return fail(f"there is no program {arguments.solver}; build it with scripts/run --help")
    try:
        tables = read_tables(arguments.counts)
    except (OSError, KeyError, ValueError, TypeError, AttributeError) as error:
        return fail(f"cannot read the counts in {arguments.counts}: {error!r}")
    titles = [title for title in tables if arguments.table.lower() in title.lower()]
    if not titles:
        return fail(f"no table's title has the text '{arguments.table}'")

    solver = (
        str(arguments.solver.resolve()),
        "solve",
        "--threads=1",
        f"--time-limit={arguments.time_limit}",
    )
    missed = False
    for title in titles:
        rows = [compare(solver, entry) for entry in tables[title]]
        print(table_text(title, rows), flush=True)
        missed = missed or bool(misses(rows))
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
