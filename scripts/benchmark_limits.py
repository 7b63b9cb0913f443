"""Measures how well certopt keeps its time limit on every public model, and the memory of a long
depth-first search and of its check.

Run it as: scripts/python scripts/benchmark_limits.py DATA
"""

import argparse
import tempfile
from pathlib import Path

from timing import CERTOPT, measure, public_models

# No sum of even numbers is odd. Bounds alone take over a million cheap nodes to see it, and the
# checker needs every one of them.
PARITY = "var b {1..22} binary; subject to odd: sum {i in 1..22} 2 * b[i] = 23;"


def time_limit(arguments: argparse.Namespace, limit: float, proof: Path) -> None:
    allowed = 1.1 * limit + 0.2
    runs = []
    for verb, model in public_models(arguments.data):
        run = measure(arguments.certopt, verb, model, "--time-limit", limit, "--certificate", proof)
        runs.append((run.seconds, model.relative_to(arguments.data), run.answer["reason"]))
    stopped = sum(reason == "time" for _, _, reason in runs)
    late = [f"{model} {seconds:.2f}" for seconds, model, _ in runs if seconds > allowed]
    seconds, model, _ = max(runs)
    print(f"| {limit} | {stopped} of {len(runs)} | {seconds:.2f} (`{model}`) | {late or 'none'} |")


def memory(arguments: argparse.Namespace, proof: Path) -> None:
    model = proof.with_name("parity.mod")
    model.write_text(PARITY)
    words = ("--search", "depth-first", "--method", "interval", "--certificate", proof)
    search = measure(arguments.certopt, "solve", model, *words)
    check = measure(arguments.certopt, "check", model, proof)
    print(
        f"{search.answer['nodes']} nodes, {search.answer['status']}: {search.megabytes:.0f} MB;"
        f" the check of {proof.stat().st_size / 2**20:.0f} MB: {check.megabytes:.0f} MB,"
        f" {'valid' if check.answer['valid'] else 'INVALID'}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with the public sets")
    parser.add_argument("--certopt", type=Path, default=CERTOPT)
    parser.add_argument("--limits", type=float, nargs="*", default=[0.1, 1])
    parser.add_argument("--no-memory", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof.cert"
        print("| Limit | Stopped by it | Longest | Past 110% + 0.2 s |\n|---|---|---|---|")
        for limit in arguments.limits:
            time_limit(arguments, limit, proof)
        if not arguments.no_memory:
            memory(arguments, proof)


if __name__ == "__main__":
    main()
