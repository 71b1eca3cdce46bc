import pytest


def test_tune_writes_a_file_that_config_reads(cli):
    trials = cli.json("tune --time-limit 2")["trials"]
    [chosen] = [trial for trial in trials if trial["chosen"]]
    assert {trial["partitioner"] for trial in trials} == {"auto", "simple", "static", "affinity"}
    result = cli.json("solve --container 5x5 --item 3x2x4 --config orthopack.toml")
    assert result["stats"]["threads"] == chosen["threads"]


@pytest.mark.parametrize("question", ["strip", "box", "sheets"])
def test_tune_asks_the_question(cli, question):
    assert cli.json(f"tune --question {question} --time-limit 0.5")["measure"] == "seconds"


def test_tune_takes_an_instance_that_only_its_question_can(cli):
    cli.refuses("tune --item 3x2x4 --time-limit 0.2", "container")
    assert cli.json("tune --item 3x2x4 --time-limit 0.2 --question box")["trials"]


def test_tune_leaves_the_users_own_file_alone(cli):
    cli.write("orthopack.toml", "threads = 3\n")
    cli.refuses("tune", "orthopack.toml exists")
    cli.run("generate --items 30 -o job.json")
    assert "per million nodes" in cli.run("tune job.json --time-limit 1 -o other.toml").stdout
    assert (cli.folder / "orthopack.toml").read_text() == "threads = 3\n"


def test_stats_account_for_every_node(cli):
    cli.run("generate --items 11 -o job.json")
    stats = cli.json("solve job.json --threads 3")["stats"]
    assert sum(worker["nodes"] for worker in stats["workers"]) == stats["nodes"]
    assert cli.run("solve job.json --threads 3 --stats").stdout.splitlines()[-4].split()[-2:] == ["splits", "idle"]
