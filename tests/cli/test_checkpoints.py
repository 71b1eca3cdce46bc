import itertools
import json
import resource
import signal
import subprocess
import sys
import time

import pytest

QUICK = "solve job.json --checkpoint ck "


@pytest.fixture
def stored(cli):
    cli.run("generate --items 24 -o job.json")
    cli.run(QUICK + "--within 20")  # Unlike a time limit, it leaves a layout on a slow machine too.
    return (cli.folder / "ck").read_text()


def test_killed_runs_end_at_the_unbroken_optimum(cli):
    script = cli.root / "scripts" / "kill_test.py"
    done = subprocess.run(
        [sys.executable, script, "--runs", "5", "--binary", cli.binary], capture_output=True, text=True
    )
    assert done.stdout.endswith(" 0 wrong\n"), done.stdout + done.stderr


@pytest.mark.parametrize(
    ("algorithm", "flags", "objective"),
    [("a1", "--prune none", 880), ("a2", "--prune none", 581465), ("sweep", "", 733945)],
)
def test_stored_samples_resume_with_their_work_kept(cli, algorithm, flags, objective):
    """These files stand for what users hold. They are never to be made anew."""
    samples = cli.root / "tests" / "data" / "checkpoints"
    cli.write("job.json", (samples / f"{algorithm}-1.instance.json").read_bytes())
    cli.write("ck", (samples / f"{algorithm}-1.checkpoint").read_bytes())
    before = cli.read("ck")
    result = cli.json(f"{QUICK} --threads 1 --algorithm {algorithm} {flags}")
    stats = result["stats"]
    assert (result["status"], result["objective"]) == ("optimal", objective)
    assert stats["nodes"] == before["nodes"] + stats["workers"][0]["nodes"]
    assert stats["workers"][0]["nodes"] < before["nodes"]
    assert stats.get("checked") == stats.get("space")


@pytest.mark.parametrize(
    ("order", "command", "objective"),
    [
        ("fit-intervals-1", "fit", None),
        ("fit-sweep-1", "fit", None),
        ("boxes-auto-1", "box", 2890),
        ("boxes-sweep-1", "strip", 897),
        ("sheets-1", "sheets", 4),
        ("sweep-2", "solve", 737561),
        ("fit-sweep-2", "fit", None),
        ("boxes-auto-2", "box", 2890),
        ("boxes-sweep-2", "strip", 897),
        ("guillotine-1", "solve", 717165),
        ("guillotine-boxes-1", "strip", 932),
        ("guillotine-sheets-1", "sheets", 6),
        ("stock-1", "sheets", 36),
        ("fit-intervals-2", "fit", None),
        ("boxes-auto-3", "box", 1344),
    ],
)
def test_stored_samples_of_the_other_orders_resume(cli, order, command, objective):
    """These too are never to be made anew."""
    samples = cli.root / "tests" / "data" / "checkpoints"
    cli.write("ck", (samples / f"{order}.checkpoint").read_bytes())
    before = cli.read("ck")
    words = [command, samples / f"{order}.instance.json", "--checkpoint", "ck", "--threads", "1"]
    result = cli.json(words, code=0 if objective else 1)
    assert (result["status"], result["objective"]) == ("optimal" if objective else "infeasible", objective)
    assert result["stats"]["nodes"] == before["nodes"] + result["stats"]["workers"][0]["nodes"] > before["nodes"]
    assert cli.read("ck")["order"] == before["order"]


def test_a_fit_that_changes_to_the_sweep_resumes_there(cli):
    items = " ".join(f"--item {side}x{21 - side}" for side in range(1, 21))
    job = f"fit --container 33x47 {items} --no-rotation --only indexed-tree --checkpoint ck"
    cli.json(f"{job} --threads 1 --work-limit 0.2", code=3)
    stored = cli.read("ck")
    assert (stored["order"]["name"], stored["order"]["direction"]) == ("fit-sweep-2", "y")
    assert not stored["open"].startswith(":")
    assert cli.json(job, code=1)["status"] == "infeasible"


def test_a_stored_sample_with_a_blocked_area_keeps_its_layout_and_its_bound(cli):
    """Its bound is stored as the value that must be left out."""
    samples = cli.root / "tests" / "data" / "checkpoints"
    cli.write("ck", (samples / "stock-1-blocked.checkpoint").read_bytes())
    words = ["solve", samples / "stock-1-blocked.instance.json", "--work-limit", "0", "--threads", "1"]
    result = cli.json([*words, "--checkpoint", "ck"])
    assert (result["objective"], result["bound"]) == (670694, 692810)
    assert cli.json(words)["bound"] > 692810


@pytest.mark.parametrize("words", ["strip", "box", "fit --container 1000x885", "sheets --container 500x890"])
def test_many_short_runs_end_where_an_unbroken_one_does(cli, words):
    cli.run(f"generate --items {7 if words == 'box' else 9} --seed 2 -o job.json")

    def outcome(flags):
        with cli.start(f"{words} job.json --json {flags}") as job:
            result = json.loads(job.communicate()[0])
        return result["status"], result["objective"]

    # The limits grow, since some of the work is repeated after each stop.
    for run in itertools.count():
        resumed = outcome(f"--checkpoint ck --work-limit {0.001 * 1.2**run:.4f} --threads {1 + run % 3}")
        if resumed[0] in ("optimal", "infeasible"):
            break
    assert resumed == outcome("")


@pytest.mark.parametrize("question", ["solve", "fit --container 1000x870"])
def test_a_shard_that_is_stopped_in_its_set_up_loses_and_claims_nothing(cli, question):
    cli.run("generate --items 13 -o job.json")

    def part(flags):
        with cli.start(f"{question} job.json --algorithm sweep --shard 2/3 --json {flags}") as job:
            return json.loads(job.communicate()[0])["part"]

    unbroken = part("")
    assert unbroken["done"]
    for _ in range(2):
        stopped = part("--checkpoint ck --time-limit 0")
        assert not stopped.get("done")
        assert not stopped.get("shards")
    assert part("--checkpoint ck") == unbroken
    assert part("--checkpoint ck --time-limit 0") == unbroken


@pytest.mark.parametrize(
    ("damage", "flags", "cause"),
    [
        (lambda text: text[: len(text) // 2], "", "cut short"),
        (lambda text: "", "", "cut short"),
        (lambda text: text.replace('"open": "', '"open": "1'), "", "altered"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "", "newer"),
        (lambda text: '{"items": []}', "", "not a checkpoint"),
        (str, "--no-rotation", "another instance"),
        (str, "--algorithm a2", "--algorithm sweep"),
        (str, "--shard 1/2", "the whole space"),
    ],
)
def test_an_unusable_checkpoint_is_refused_and_kept(cli, stored, damage, flags, cause):
    cli.write("ck", damage(stored))
    cli.refuses(QUICK + flags, "ck: ", cause)
    assert (cli.folder / "ck").read_text() == damage(stored)


def test_a_checkpoint_keeps_the_sets_and_the_bound_of_a_plan(cli):
    cli.run("generate --items 22 --seed 5 -o job.json")
    words = "sheets job.json --container 500x440 --threads 1 --checkpoint ck"
    cli.run(f"{words} --work-limit 0.1")
    stored = cli.read("ck")["round"]
    assert len(stored) > 3
    cli.run(f"{words} --time-limit 0")
    assert cli.read("ck")["round"] == stored


@pytest.mark.parametrize(("container", "sheets"), [("63x69", 2), ("64x68 --only assignment", 1)])
@pytest.mark.parametrize("threads", [1, 3])
def test_a_plan_that_hangs_on_one_long_check_goes_on_inside_it(cli, container, sheets, threads):
    cli.write("job.json", {"items": [{"width": side, "height": side} for side in range(1, 24)]})
    words = f"sheets job.json --container {container} --without fitting-beam,annealer,column-generation"
    words += f" --threads {threads} --grain 1000 --checkpoint ck --work-limit 0.08"
    results = [cli.json(words, code=(0, 3))]
    while results[-1]["status"] != "optimal":
        results.append(cli.json(words, code=(0, 3)))
        assert len(results) < 40
    assert results[-1]["objective"] == sheets
    assert len(results) > 1


def test_a_checkpoint_serves_only_its_own_command(cli, stored):
    cli.refuses("strip job.json --checkpoint ck -q", "another instance or command")


def test_a_checkpoint_survives_a_copy_through_windows(cli, stored):
    cli.write("ck", "\ufeff" + stored.replace("\n", "\r\n"))
    assert len(cli.json(QUICK + "--time-limit 0")["placements"]) == len(json.loads(stored)["placements"]) > 0


def test_a_second_process_is_refused_and_a_signal_stores(cli, stored):
    nodes = cli.read("ck")["nodes"]
    with cli.start(QUICK) as first:
        first.stderr.readline()
        cli.refuses(QUICK, "another process")
        first.send_signal(signal.SIGTERM)
        first.communicate()
    assert cli.read("ck")["nodes"] > nodes
    assert sorted(path.name for path in cli.folder.iterdir()) == ["ck", "job.json"]


def test_a_full_disk_is_reported_and_the_search_goes_on(cli, stored):
    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    started = time.monotonic()
    done = cli.run(QUICK + "--time-limit 0.4 --checkpoint-every 0.02", preexec_fn=fill_the_disk)
    assert time.monotonic() - started >= 0.4
    assert done.stderr.count("previous checkpoint stays") == 1
    assert (cli.folder / "ck").read_text() == stored


def test_an_output_may_not_replace_the_checkpoint(cli, stored):
    cli.refuses("solve job.json --checkpoint a.json -o ./a.json", "overwrite the checkpoint")
