"""Measures how reading and lifting scale with a model's size, and the cost of refusing input that
is past a limit.

Run it as: scripts/python scripts/benchmark_input.py
"""

import argparse
import runpy
import subprocess
import tempfile
from pathlib import Path

from timing import CERTOPT, measure, run_measured

OVERSIZED = Path(__file__).parents[1] / "tests/cli/oversized.py"
SMALL = 10_000
LARGE = 100_000
FORMATS = (".mod", ".nl", ".bch")
SHAPES = {
    "chain": "minimize f: sum {i in 1..n-1} ((x[i+1] - x[i]^2)^2 + cos(x[i]));",
    "constraints": "minimize f: x[1]; s.t. c {i in 1..n-2}: x[i]*x[i+1] + exp(x[i+2]) = 3;",
    "one sum": "minimize f: sum {i in 1..n} i * x[i]^2; s.t. c: sum {i in 1..n} x[i] = n;",
    "recursion": "var s {i in 1..n} = if i=1 then x[1] else sin(s[i-1]) + x[i]; minimize f: s[n];",
}


def read_and_lift(certopt: Path, model: Path, rounds: int) -> tuple[float, float]:
    """With a checkpoint, the solver makes all reformulations even if it has no time to search."""
    words = ("solve", model, "--time-limit=0", "--checkpoint", model.with_suffix(".save"))
    runs = [measure(certopt, *words) for _ in range(rounds)]
    return min(run.seconds for run in runs), min(run.megabytes for run in runs)


def scaling(arguments: argparse.Namespace, folder: Path) -> None:
    print(f"| Shape | Format | {LARGE:,} variables | Time ratio | Memory ratio |")
    print("|---|---|---|---|---|")
    for shape, text in SHAPES.items():
        for n in (SMALL, LARGE):
            source = folder / f"{n}.mod"
            source.write_text(f"param n := {n}; var x {{1..n}} >= 0.1, <= 2; {text}")
            for extension in FORMATS[1:]:
                words = [arguments.certopt, "convert", source, source.with_suffix(extension)]
                subprocess.run(words, check=True, capture_output=True)
        for extension in FORMATS:
            small, large = (
                read_and_lift(arguments.certopt, folder / f"{n}{extension}", arguments.rounds)
                for n in (SMALL, LARGE)
            )
            print(
                f"| {shape} | `{extension}` | {large[0]:.1f} s, {large[1]:.0f} MB"
                f" | {large[0] / small[0]:.1f} | {large[1] / small[1]:.1f} |",
                flush=True,
            )


def refusals(arguments: argparse.Namespace, folder: Path) -> None:
    for name, (text, _) in runpy.run_path(str(OVERSIZED))["OVERSIZED"].items():
        (folder / name).write_text(text)
    with (folder / "file.mod").open("wb") as file:
        file.truncate(2**32)
    (folder / "endless.mod").symlink_to("/dev/zero")
    print("| Input | Seconds | MB | Message |\n|---|---|---|---|")
    for model in sorted(folder.iterdir()):
        run = run_measured(arguments.certopt, "solve", model, "--time-limit=1")
        message = run.errors.partition("\n")[0].removeprefix(f"{folder}/")[:110]
        verdict = message if run.status == 2 else f"NOT REFUSED: status {run.status}"
        print(
            f"| `{model.name}` | {run.seconds:.2f} | {run.megabytes:.0f} | {verdict} |", flush=True
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--certopt", type=Path, default=CERTOPT)
    parser.add_argument("--rounds", type=int, default=3, help="each figure is the least of so many")
    parser.add_argument("--only", choices=("scaling", "refusals"))
    arguments = parser.parse_args()
    for part in (scaling, refusals):
        if arguments.only in (None, part.__name__):
            with tempfile.TemporaryDirectory() as folder:
                part(arguments, Path(folder))


if __name__ == "__main__":
    main()
