"""Measures the gain from two threads and from two MPI ranks, on all public models that one thread
closes in 2 to 10 s. The machine should be idle.

Run it as: scripts/python scripts/benchmark_parallel.py DATA
"""

import argparse
import shlex
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from timing import CERTOPT, measure, public_models

SHORTEST = 2.0
LONGEST = 10.0
COLUMNS = ("2 threads", "2 ranks", "2 ranks, with start-up", "Check, 2 threads")


def is_suitable(arguments: argparse.Namespace, verb: str, model: Path) -> bool:
    run = measure(arguments.certopt, verb, model, "--threads=1", "--time-limit", LONGEST)
    return run.answer["reason"] is None and run.seconds > SHORTEST


def one_round(arguments: argparse.Namespace, verb: str, model: Path, proof: Path) -> list[float]:
    """The seconds of one thread, and the speed-ups of the columns."""
    search = (arguments.certopt, verb, model, "--certificate", proof, "--time-limit", 3 * LONGEST)
    one = measure(*search, "--threads=1")
    ranks = measure(*shlex.split(arguments.mpirun), "-n", 2, *search, "--threads=1")
    two = measure(*search, "--threads=2")
    checks = [measure(arguments.certopt, "check", model, proof, "--threads", n) for n in (1, 2)]
    if not all(check.answer["valid"] for check in checks):
        raise RuntimeError(f"the certificate of {model} is rejected")
    return [
        one.seconds,
        one.seconds / two.seconds,
        one.answer["seconds"] / ranks.answer["seconds"],
        one.seconds / ranks.seconds,
        checks[0].seconds / checks[1].seconds,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with the public sets")
    parser.add_argument("--certopt", type=Path, default=CERTOPT)
    parser.add_argument(
        "--mpirun", default="mpirun --mca pml ob1", help="the launcher, with options"
    )
    parser.add_argument("--rounds", type=int, default=3, help="each figure is a median of so many")
    parser.add_argument("--only", nargs="+", help="the candidates, by the stems of their files")
    arguments = parser.parse_args()
    print(f"| Model | Seconds | {' | '.join(COLUMNS)} |\n|---|---|{'---|' * len(COLUMNS)}")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for verb, model in public_models(arguments.data):
            wanted = arguments.only is None or model.stem in arguments.only
            if not wanted or not is_suitable(arguments, verb, model):
                continue
            proof = Path(folder) / "proof.cert"
            rounds = [one_round(arguments, verb, model, proof) for _ in range(arguments.rounds)]
            rows.append([median(column) for column in zip(*rounds, strict=True)])
            cells = " | ".join(f"{value:.2f}" for value in rows[-1])
            print(f"| `{model.relative_to(arguments.data)}` | {cells} |", flush=True)
    means = " | ".join(f"{geometric_mean(column):.2f}" for column in zip(*rows, strict=True))
    print(f"| Geometric mean | {means} |")


if __name__ == "__main__":
    main()
