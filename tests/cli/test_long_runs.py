"""Searches that are stopped, killed, starved of disk space, or spread over MPI ranks.

CERTOPT_KILLS=N kills N runs instead of the quick sample.
"""

import os
import random
import resource
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from programs import (
    BILINEAR,
    CERTOPT,
    ENDLESS,
    LEAST_ENERGY,
    SIGNS,
    assert_proven,
    parse,
    run,
    run_json,
    start,
    write,
)


def wait_for(path, process):
    while not Path(path).exists():
        assert process.poll() is None, process.communicate()
        time.sleep(0.002)


def assert_resumes(model, *words):
    result = run_json("solve", model, "--resume", "saved", "--certificate", "proof", *words)
    assert (result["lower"], result["upper"]) == (LEAST_ENERGY, LEAST_ENERGY)
    assert_proven(model, "proof", result)
    return result


def test_a_limit_leaves_a_checkpoint_and_says_how_to_go_on():
    model = write("signs.mod", SIGNS)
    text = run("solve", model, "--checkpoint", "saved", "--node-limit", 200, status=1).stdout
    assert "to go on, add --resume saved" in text
    before = Path("saved").read_bytes()
    more = run_json("solve", model, "--resume", "saved", "--node-limit", 100, status=1)
    assert more["nodes"] == 300
    assert_resumes(model, "--threads", 3)
    assert Path("saved").read_bytes() == before


def test_sigterm_saves_the_search():
    model = write("endless.mod", ENDLESS)
    process = start("solve", model, "--checkpoint", "saved", "--json", "--method", "interval")
    assert "nodes" in process.stderr.readline()
    process.terminate()
    stopped = parse(process.communicate()[0])
    assert stopped["reason"] == "interrupt"
    words = ("--resume", "saved", "--method", "interval", "--node-limit", 0)
    again = run_json("solve", model, *words, status=1)
    assert all(again[key] == stopped[key] for key in ("lower", "upper", "nodes", "point"))


@pytest.mark.parametrize("seed", range(int(os.environ.get("CERTOPT_KILLS", "2"))))
def test_killed_runs_resume(seed):
    chance = random.Random(seed)
    model = write("signs.mod", SIGNS)
    words = ["solve", model, "--checkpoint", "saved", "--checkpoint-interval", 0.01]
    for resume in ([], ["--resume", "saved"]):
        threads = chance.randint(1, 3)
        process = start(*words, *resume, "--certificate", "proof", "--threads", threads)
        wait_for("saved", process)
        time.sleep(chance.uniform(0, 0.35))
        process.kill()
        process.communicate()
    assert_resumes(model, "--threads", chance.randint(1, 3))


def test_what_cannot_be_resumed_is_refused():
    model = write("signs.mod", SIGNS)
    run("solve", write("other.mod", BILINEAR), "--checkpoint", "saved")
    before = Path("saved").read_bytes()
    write("cut", before[:-9])
    for words, message in [
        (
            [model, "--resume", "saved", "--checkpoint", "saved"],
            "saved: the checkpoint is about another model",
        ),
        (["other.mod", "--resume", "cut"], "cut: the checkpoint is damaged"),
        ([model, "--resume", "none"], "none: cannot read: No such file"),
        ([model, "--resume", model], "signs.mod: this is not a checkpoint"),
        ([model, "--resume", "saved", "--certificate", "saved"], "saved is an input"),
        ([model, "--checkpoint", model], "signs.mod is an input"),
        ([model, "--checkpoint", "a", "--certificate", "a"], "a is named for two outputs"),
        ([model, "--checkpoint", "none/saved"], "cannot write none/saved: No such file"),
        ([model, "--checkpoint", "/dev/null"], "no regular file"),
        ([model, "--threads", 5000], "expected at most 1024"),
    ]:
        done = run("solve", *words, status=2)
        assert message in done.stderr
        assert not done.stdout
    assert Path("saved").read_bytes() == before


def run_with_room(size, *words):
    """Runs as if the disk were full once a file has this many bytes."""
    done = subprocess.run(
        [CERTOPT, *map(str, words), "--json"],
        capture_output=True,
        text=True,
        timeout=600,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
    )
    assert done.returncode == 2, done.stdout + done.stderr
    return parse(done.stdout), done.stderr


def test_a_full_disk_spares_the_bounds_and_the_earlier_certificate():
    model = write("signs.mod", SIGNS)
    write("proof", "earlier")
    result, errors = run_with_room(100_000, "solve", model, "--certificate", "proof", "--check")
    assert "cannot write proof: File too large" in errors
    assert result["lower"] <= LEAST_ENERGY <= result["upper"]
    assert (result["reason"], result["checked"]) == ("interrupt", False)
    assert Path("proof").read_text() == "earlier"
    assert sorted(os.listdir()) == ["proof", "signs.mod"]


def test_a_full_disk_spares_the_last_save():
    model = write("signs.mod", SIGNS)
    run("solve", model, "--checkpoint", "saved", "--node-limit", 50, status=1)
    room = Path("saved").stat().st_size + 50_000
    _, errors = run_with_room(room, "solve", model, "--checkpoint", "saved", "--resume", "saved")
    assert "cannot write saved" in errors
    assert run_json("solve", model, "--resume", "saved", "--node-limit", 0, status=1)["nodes"] == 50
    assert_resumes(model)


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "m.mod", "--solution"],
        ["solve", "m.mod", "--certificate"],
        ["verify", "m.mod", "--claim-bound=-7", "--certificate"],
        ["roots", "system.mod", "--certificate"],
    ],
)
def test_a_file_that_fails_at_the_end_spares_the_result(words):
    write("m.mod", BILINEAR)
    write("system.mod", "var x >= 0, <= 2; s.t. a: x^2 = 2;")
    done = run(*words, "/dev/full", "--json", status=2)
    assert "cannot write /dev/full: No space left on device" in done.stderr
    result = parse(done.stdout)
    assert result.get("solutions") or result["lower"] <= -6.66666 <= result["upper"] + 1e-4


def test_the_memory_limit_is_a_reason():
    result = run_json("solve", write("signs.mod", SIGNS), "--memory-limit", 1, "--check", status=1)
    assert (result["status"], result["reason"]) == ("limit", "memory")


def mpirun(*words, status=0):
    """Three ranks on this machine, talking through shared memory."""
    if not shutil.which("mpirun") or not CERTOPT.with_name("certopt-mpi.so").exists():
        pytest.skip("there is no mpirun, or certopt is built without MPI")
    local = [
        "--mca",
        "oob_tcp_if_include",
        "lo",
        "--mca",
        "btl",
        "self,vader",
        "--mca",
        "pml",
        "ob1",
    ]
    quick = ["--mca", "odls_base_sigkill_timeout", "0"]
    root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    launcher = [*root, *local, *quick, "--oversubscribe", "-n", 3]
    return run(*launcher, CERTOPT, *words, status=status, program="mpirun")


def test_ranks_print_one_result_and_write_one_certificate():
    model = write("signs.mod", SIGNS)
    words = ["solve", model, "--checkpoint", "saved", "--checkpoint-interval", 0.05, "--json"]
    stopped = parse(mpirun(*words, "--node-limit", 400, "--certificate", "proof", status=1).stdout)
    assert_proven(model, "proof", stopped)
    result = parse(mpirun(*words, "--resume", "saved", "--certificate", "proof").stdout)
    assert (result["lower"], result["upper"]) == (LEAST_ENERGY, LEAST_ENERGY)
    assert_proven(model, "proof", result)
    assert assert_resumes(model)["nodes"] == result["nodes"]


def test_an_error_of_the_first_rank_ends_all():
    done = mpirun("solve", write("m.mod", ENDLESS), "--certificate", "none/proof", status=2)
    assert done.stderr.count("cannot write none/proof") == 1


def test_ranks_may_search_alone():
    assert mpirun("solve", write("m.mod", BILINEAR), "--no-mpi").stdout.count("optimal") == 3


def test_without_its_module_a_rank_refuses_to_pose_as_the_whole(monkeypatch):
    monkeypatch.setenv("OMPI_COMM_WORLD_SIZE", "2")
    alone = Path(shutil.copy(CERTOPT, "certopt")).resolve()
    done = run("solve", write("m.mod", BILINEAR), status=2, program=alone)
    assert "built without MPI" in done.stderr
