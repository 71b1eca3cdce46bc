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
