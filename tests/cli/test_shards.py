import os
import subprocess

import pytest


@pytest.fixture
def shards(cli):
    cli.run("generate --items 10 -o job.json")
    for number in (1, 2, 3):
        cli.run(f"solve job.json --shard {number}/3 -o {number}.json")
    return cli.json("solve job.json")["objective"]


def test_only_a_whole_cover_is_a_proof(cli, shards):
    lacking = cli.json("merge 1.json 3.json 1.json -o most.json")
    assert (lacking["status"], lacking["reason"]) == ("feasible", "Missing or unfinished: shard 2/3")
    assert lacking["bound"] >= shards
    merged = cli.json("merge most.json 2.json")
    assert (merged["status"], merged["objective"], merged["bound"]) == ("optimal", shards, shards)


def test_a_stopped_shard_or_one_of_another_order_does_not_count(cli, shards):
    cli.run("solve job.json --shard 2/3 --time-limit 0 -o stopped.json")
    cli.run("solve job.json --algorithm a2 --range :9 -o other.json")
    assert cli.json("merge 1.json stopped.json other.json 3.json")["status"] == "feasible"


def test_ranges_may_overlap(cli, shards):
    for name, part in (("a", ":2.5"), ("b", "3.0:"), ("c", "1:3")):
        cli.run(f"solve job.json --range {part} -o {name}.json")
    assert "range 2.5:3" in cli.json("merge a.json b.json")["reason"]
    assert cli.json("merge a.json b.json c.json")["status"] == "optimal"


def test_merge_refuses_other_instances_and_illegal_layouts(cli, shards):
    cli.run("solve job.json --shard 2/3 --gap 1 -o gap.json")
    cli.refuses("merge 1.json gap.json", "gap.json", "another instance")
    broken = cli.read("2.json")
    broken["placements"][0]["x"] = 999
    cli.refuses(["merge", "1.json", cli.write("broken.json", broken)], "broken.json", "not legal")
    cli.refuses("solve job.json --start-from broken.json", "broken.json", "outside")


@pytest.mark.parametrize("algorithm", ["auto", "a1", "a2"])
def test_start_from_is_the_first_incumbent(cli, shards, algorithm):
    cli.run("merge 1.json 2.json 3.json -o best.json")
    assert (
        cli.json(f"solve job.json --start-from best.json --time-limit 0 --algorithm {algorithm}")["objective"] == shards
    )


def test_the_gnu_parallel_recipe(cli, shards):
    env = {**os.environ, "ORTHOPACK": str(cli.binary), "START_SECONDS": "0"}
    subprocess.run(
        [cli.root / "examples/cluster/gnu-parallel.sh", "job.json", "4"], cwd=cli.folder, env=env, check=True
    )
    assert (cli.read("result.json")["status"], cli.read("result.json")["objective"]) == ("optimal", shards)


def squares(last):
    return {"container": {"width": 62}, "items": [{"width": side, "height": side} for side in range(1, last + 1)]}


@pytest.mark.parametrize(("question", "last"), [("strip", 23), ("box", 21)])
def test_ranges_of_a_box_cover_it_and_resume(cli, question, last):
    words = f"{question} {cli.write('job.json', squares(last))} --threads 1"
    cli.run(f"{words} --range :30000 -o a.json")
    assert "range 30000:65536" in cli.json("merge a.json")["reason"]
    runs = 1
    while not cli.json(f"{words} --range 30000: --checkpoint ck --work-limit 0.01 -o b.json")["part"]["done"]:
        runs += 1
        assert runs < 100
    assert runs > 1
    merged = cli.json("merge a.json b.json")
    assert (merged["status"], merged["objective"]) == ("optimal", cli.json(words)["objective"])
    cli.refuses(f"{words} --range 1.2:", "0 to 65536")


def test_a_shard_says_whether_it_is_finished(cli):
    words = f"box {cli.write('job.json', squares(21))} --shard 1/2"
    assert "This part is finished" in cli.run(words).stdout
    assert "This part is not finished" in cli.run(f"{words} --work-limit 0.001", code=(0, 3)).stdout


@pytest.mark.parametrize("shape", ["--square", "--power-of-two"])
def test_a_box_whose_lengths_need_rounding_starts_from_its_own_result(cli, shape):
    words = f"box --item 15x24 --item 17.0000000001x6 --item 6x13 --item 20x14 {shape}"
    first = cli.json(f"{words} -o start.json")
    assert cli.json(f"{words} --start-from start.json")["objective"] == first["objective"]


def test_parts_that_could_not_be_merged_are_refused(cli):
    items = [{"width": 2, "height": 2, "material": material} for material in ("oak", "ash")]
    cli.write("job.json", {"container": {"width": 5, "height": 5}, "items": items})
    cli.refuses("sheets job.json --shard 1/2", "one material")
    cli.refuses("sheets --item 2x2 --container 5x5 --partial --shard 1/2", "--partial")
    cli.refuses("box --item 2x2 --guillotine --shard 1/2", "--guillotine")


@pytest.mark.parametrize("script", ["gnu-parallel.sh", "slurm-array.sh"])
@pytest.mark.parametrize("start_seconds", ["0", "0.005"])
def test_a_recipe_takes_a_question_and_can_be_run_again(cli, script, start_seconds):
    """sbatch is a mock, which runs the job at once."""
    tasks = 'job=$(cat); [ "$1" = --parsable ] && tasks="1 2 3" || tasks=0'
    runs = 'for task in $tasks; do SLURM_ARRAY_TASK_ID=$task sh -c "$job" >/dev/null; done; echo 7'
    (cli.folder / cli.write("sbatch", f"#!/bin/sh\n{tasks}\n{runs}\n")).chmod(0o755)
    env = {**os.environ, "ORTHOPACK": str(cli.binary), "QUESTION": "box", "START_SECONDS": start_seconds}
    env["PATH"] = f"{cli.folder}:{env['PATH']}"
    for _ in range(2):
        command = [cli.root / "examples/cluster" / script, cli.write("job.json", squares(21)), "3"]
        subprocess.run(command, cwd=cli.folder, env=env, check=True)
        assert (cli.read("result.json")["status"], cli.read("result.json")["objective"]) == ("optimal", 3344)
        (cli.folder / "result.json").unlink()


def test_the_recipe_merges_no_shard_of_an_earlier_job(cli):
    env = {**os.environ, "ORTHOPACK": str(cli.binary), "START_SECONDS": "0"}
    for seed, count in ((1, "3"), (2, "2")):
        cli.run(f"generate --items 9 --seed {seed} -o job.json")
        subprocess.run(
            [cli.root / "examples/cluster/gnu-parallel.sh", "job.json", count], cwd=cli.folder, env=env, check=True
        )
        result = cli.read("result.json")
        assert (result["status"], result["objective"]) == ("optimal", cli.json("solve job.json")["objective"])


def test_the_slurm_job_keeps_its_account_when_it_submits_itself(cli):
    """Slurm's and MPI's programs are mocks."""
    mocks = {
        "squeue": "echo 2099-01-01",
        "sbatch": 'echo "$@" >submitted',
        "mpirun": """echo '"status": "feasible"' >result.json""",
    }
    for name, line in mocks.items():
        (cli.folder / cli.write(name, f"#!/bin/sh\n{line}\n")).chmod(0o755)
    job = {"JOB_ID": "7", "JOB_NUM_NODES": "2", "NTASKS_PER_NODE": "1", "JOB_PARTITION": "p", "JOB_ACCOUNT": "lab"}
    env = {"PATH": f"{cli.folder}:{os.environ['PATH']}", **{f"SLURM_{name}": value for name, value in job.items()}}
    subprocess.run(
        ["bash", cli.root / "examples/cluster/slurm-mpi.sbatch", "job.json"], cwd=cli.folder, env=env, check=True
    )
    assert "--account=lab" in (cli.folder / "submitted").read_text().split()
