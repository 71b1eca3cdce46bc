import json
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

ENV = {
    **os.environ,
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI's own.
}


@pytest.fixture
def mpirun(cli):
    program = cli.binary.with_name("orthopack-mpi")
    if not program.exists():
        pytest.skip("built without MPI")

    def start(ranks, words, **options):
        command = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(ranks), program, *words.split()]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=cli.folder, env=ENV, text=True, **pipes, **options)

    return start


def result_of(process):
    output, errors = process.communicate(timeout=300)
    assert process.returncode == 0, errors
    return json.loads(output)


def rank_of(process, rank):
    for child in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split():
        if f"OMPI_COMM_WORLD_RANK={rank}\0".encode() in Path(f"/proc/{child}/environ").read_bytes():
            return int(child)
    raise AssertionError("the rank has already ended")


def wait_for_checkpoint(cli, process):
    while not ((cli.folder / "ck").exists() and cli.read("ck")["nodes"] > 0):
        assert process.poll() is None
        time.sleep(0.005)


@pytest.mark.parametrize(("ranks", "threads"), [(1, 1), (3, 2), (8, 1)])
def test_any_number_of_ranks_gives_the_optimum(cli, mpirun, ranks, threads):
    cli.run("generate --items 12 -o job.json")
    result = result_of(mpirun(ranks, f"solve job.json --json --threads {threads}"))
    assert (result["status"], result["objective"]) == ("optimal", cli.json("solve job.json")["objective"])
    assert result["stats"]["threads"] == ranks * threads


def test_a_killed_rank_ends_the_job_and_a_resume_checks_every_index_once(cli, mpirun):
    cli.run("generate --items 5 -o job.json")
    words = "solve job.json --algorithm a2 --prune none --range :12000000 --checkpoint ck --checkpoint-every 0.02"
    with mpirun(3, words + " --json --threads 1") as job:
        wait_for_checkpoint(cli, job)
        os.kill(rank_of(job, 1), signal.SIGKILL)
        assert job.communicate(timeout=60)[0] == ""
    assert job.returncode != 0
    assert 0 < cli.read("ck")["checked"] < 12000000
    cli.run(words + " --work-limit 0.03")
    stats = result_of(mpirun(2, words + " --json --threads 1"))["stats"]
    assert (stats["checked"], stats["skipped"]) == ("12000000", "0")


@pytest.mark.parametrize("rank", [0, 1])
def test_a_frozen_rank_is_no_silent_hang(cli, mpirun, rank):
    cli.run("generate --items 24 -o job.json")
    with mpirun(2, "solve job.json --threads 1 --checkpoint ck --checkpoint-every 0.02 --rank-timeout 1") as job:
        wait_for_checkpoint(cli, job)
        os.kill(rank_of(job, rank), signal.SIGSTOP)
        assert f"rank {rank} has gone silent" in job.communicate(timeout=60)[1]
    assert job.returncode != 0


def test_a_limit_is_no_proof_and_every_rank_searches(cli, mpirun):
    cli.run("generate --items 27 -o job.json")
    result = result_of(mpirun(2, "solve job.json --json --threads 1 --work-limit 1"))
    assert result["status"] == "feasible"
    assert all(worker["nodes"] > 0 for worker in result["stats"]["workers"])


def test_bad_input_is_reported_once(mpirun):
    with mpirun(3, "solve absent.json") as job:
        assert job.communicate(timeout=60)[1].count("absent.json") == 1
    assert job.returncode == 2


@pytest.mark.parametrize(("container", "status", "code"), [("22x57", "infeasible", 1), ("23x55", "optimal", 0)])
def test_fit_across_ranks(mpirun, container, status, code):
    squares = " ".join(f"--item {side}x{side}" for side in range(1, 16))
    with mpirun(3, f"fit --container {container} {squares} --json --threads 1") as job:
        assert json.loads(job.communicate(timeout=120)[0])["status"] == status
    assert job.returncode == code


@pytest.mark.parametrize("algorithm", ["auto", "sweep"])
def test_a_layout_that_meets_the_bound_stops_all_ranks(cli, mpirun, algorithm):
    cli.run("generate --kind perfect --items 12 -o job.json")
    with mpirun(2, f"solve job.json --json --threads 1 -v --algorithm {algorithm}") as job:
        output, errors = job.communicate(timeout=120)
    assert json.loads(output)["status"] == "optimal"
    assert "the bound settles the search" in errors


def hard_job(cli, question):
    """A proof of about a tenth of a second, in several rounds."""
    if question == "sheets":
        cli.run("generate --items 20 --seed 3 -o job.json")
        return "sheets job.json --container 500x440"
    last = 21 if question == "box" else 23
    cli.write("job.json", {"items": [{"width": side, "height": side} for side in range(1, last + 1)]})
    return "box job.json" if question == "box" else "strip job.json --container 62"


@pytest.mark.parametrize("question", ["strip", "box", "sheets"])
def test_rounds_across_ranks_stop_resume_and_come_in_shards(cli, mpirun, question):
    words = hard_job(cli, question)
    proof = ("optimal", cli.json(words)["objective"])
    whole = result_of(mpirun(3, f"{words} --json --threads 1"))
    assert (whole["status"], whole["objective"]) == proof
    assert (
        result_of(mpirun(2, f"{words} --json --threads 1 --checkpoint ck --work-limit 0.002"))["status"] == "feasible"
    )
    resumed = result_of(mpirun(2, f"{words} --json --threads 2 --checkpoint ck"))
    assert (resumed["status"], resumed["objective"]) == proof
    assert result_of(mpirun(2, f"{words} --json --threads 1 --shard 1/2 -o 1.json"))["status"] == "feasible"
    cli.run(f"{words} --shard 2/2 -o 2.json")
    merged = cli.json("merge 1.json 2.json")
    assert (merged["status"], merged["objective"]) == proof


def test_a_stall_ends_all_ranks(cli, mpirun):
    cli.run("generate --items 40 -o job.json")
    assert result_of(mpirun(2, "solve job.json --json --threads 1 --stall 0.2"))["status"] == "feasible"


def test_a_rank_counts_only_the_cores_that_it_may_use(cli, mpirun):
    cli.run("generate --items 12 -o job.json")
    with mpirun(
        1, "solve job.json --json", preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    ) as job:
        output, errors = job.communicate(timeout=120)
    assert json.loads(output)["stats"]["threads"] == 1
    assert "starves" not in errors


def test_a_command_that_ranks_cannot_share_is_refused(mpirun):
    with mpirun(2, "estimate --item 2x3") as job:
        assert "estimate does not run under MPI" in job.communicate(timeout=60)[1]
    assert job.returncode == 2


def test_through_cuts_are_refused_by_name(mpirun):
    job = mpirun(2, "solve --container 5x5 --item 3x2x4 --guillotine")
    errors = job.communicate(timeout=300)[1]
    assert job.returncode == 2
    assert "--guillotine does not run under MPI" in errors
