import json
import os
import pty
import re


def estimate(cli, words):
    return cli.run(f"estimate {words} --work-limit 0.3 --threads 1").stdout


def test_a_long_proof_gets_a_range_that_grows_with_the_items(cli):
    figures = []
    for items in (22, 30):
        cli.run(f"generate --items {items} -o job.json")
        found = json.loads(estimate(cli, "job.json --json"))
        assert not found["measured"]
        assert 0 < found["low"] < found["core_seconds"] < found["high"]
        figures.append(found)
    assert figures[1]["nodes"] > 10 * figures[0]["nodes"] > 1e7
    assert re.search(r"about \S+ core-hours .* from \S+ to ", estimate(cli, "job.json"))


def test_a_short_proof_is_simply_run(cli):
    assert "No need to estimate" in cli.run("estimate --container 10x10 --item 3x4x9 --time-limit 100").stdout
    assert cli.json("estimate --container 10x10 --item 6x6x2 --question fit --time-limit 100")["measured"]


def test_fit_is_estimated_too(cli):
    squares = " ".join(f"--item {side}x{side}" for side in range(1, 31))
    found = json.loads(estimate(cli, f"--question fit --container 86x110 {squares} --json"))
    assert (found["command"], found["measured"], found["objective"]) == ("fit", False, None)
    assert found["low"] <= found["core_seconds"] < found["high"]


def test_a_box_is_estimated_within_its_limits(cli):
    squares = " ".join(f"--item {side}x{side}" for side in range(1, 31))
    found = json.loads(estimate(cli, f"--question box {squares} --json"))
    assert (found["command"], found["measured"]) == ("box", False)
    # The boxes up to the incumbent add to the top of the range.
    assert 0 < found["low"] < found["core_seconds"] < found["high"] / 3.1
    assert json.loads(estimate(cli, f"--question box {squares} --max-width 30 --json"))["measured"]


def test_what_cannot_be_estimated_is_refused(cli):
    cli.run("generate --items 5 -o job.json")
    cli.refuses("estimate job.json --question sheets --guillotine", "--guillotine")
    cli.refuses("estimate job.json --max-width 9", "--max-width does not apply to solve")
    cli.refuses("estimate job.json --algorithm a1", "--algorithm a1")
    cli.refuses("estimate job.json --time-limit 0", "time limit")
    cli.refuses("estimate job.json --work-limit 0", "--work-limit")


def test_progress_tells_the_time_left_from_a_sample(cli):
    cli.run("generate --items 18 -o job.json")
    screen, terminal = pty.openpty()
    with cli.start("solve job.json --threads 1", stderr=terminal) as job, open(screen) as lines:
        os.close(terminal)
        # A terminal gets every report. Reading fails if the proof ends first.
        assert any(re.search(r"roughly \w.* left", line) for line in lines)
        job.kill()
