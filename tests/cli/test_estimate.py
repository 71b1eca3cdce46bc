import re


def test_a_long_proof_gets_a_range_that_grows_with_the_items(cli):
    figures = []
    for items in (22, 30):
        cli.run(f"generate --items {items} -o job.json")
        found = cli.json("estimate job.json --time-limit 3")
        assert not found["measured"]
        assert 0 < found["low"] < found["core_seconds"] < found["high"]
        figures.append(found)
    assert figures[1]["nodes"] > 10 * figures[0]["nodes"] > 1e7
    assert re.search(r"about \S+ core-hours .* from \S+ to ", cli.run("estimate job.json --time-limit 3").stdout)


def test_a_short_proof_is_simply_run(cli):
    assert "No need to estimate" in cli.run("estimate --container 10x10 --item 3x4x9").stdout
    assert cli.json("estimate --container 10x10 --item 6x6x2 --question fit")["measured"]


def test_fit_is_estimated_too(cli):
    squares = " ".join(f"--item {side}x{side}" for side in range(1, 31))
    found = cli.json(f"estimate --question fit --container 86x110 {squares} --time-limit 2")
    assert (found["command"], found["measured"], found["objective"]) == ("fit", False, None)
    assert found["low"] <= found["core_seconds"] < found["high"]


def test_what_cannot_be_estimated_is_refused(cli):
    cli.run("generate --items 5 -o job.json")
    cli.refuses("estimate job.json --question sheets", "only for solve and fit")
    cli.refuses("estimate job.json --algorithm a1", "--algorithm a1")
    cli.refuses("estimate job.json --time-limit 0", "time limit")


def test_progress_tells_the_time_left_from_a_sample(cli):
    cli.run("generate --items 24 -o job.json")
    with cli.start("solve job.json") as job:
        lines = (job.stderr.readline() for _ in range(12))
        assert any(re.search(r"roughly \w.* left", line) for line in lines)
        job.terminate()
        job.communicate()
