"""Input past a limit is refused by name, and large models within the limits are read."""

import resource
import subprocess

import pytest
from oversized import OVERSIZED
from programs import CERTOPT, run, write


def solve_within(gigabytes, *words):
    def limit():
        resource.setrlimit(resource.RLIMIT_DATA, (gigabytes << 30, gigabytes << 30))

    # A sanitizer reserves terabytes.
    is_plain = subprocess.run([CERTOPT, "--version"], capture_output=True, preexec_fn=limit)
    return subprocess.run(
        [CERTOPT, "solve", *words],
        capture_output=True,
        text=True,
        preexec_fn=limit if is_plain.returncode == 0 else None,
    )


@pytest.mark.parametrize("name", OVERSIZED)
def test_past_a_limit(name):
    text, cause = OVERSIZED[name]
    done = solve_within(1, write(name, text))
    assert done.returncode == 2
    assert f"{name}:" in done.stderr
    assert cause in done.stderr.partition("\n")[0]


def test_a_file_that_is_too_long():
    with open("long.mod", "wb") as file:
        file.truncate(2**26 + 1)
    assert "long.mod: larger than 64 MiB" in run("solve", "long.mod", status=2).stderr


def test_a_long_recursion_is_reformulated_in_linear_space():
    text = (
        "var x {1..20000} >= 0, <= 2; var s {i in 1..20000} = if i = 1 then x[1] else"
        " sin(s[i-1]) + x[i]; minimize f: s[20000];"
    )
    done = solve_within(1, write("a.mod", text), "--time-limit=0", "--checkpoint=saved")
    assert done.returncode == 1, done.stderr
