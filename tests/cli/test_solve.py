import json
from decimal import Decimal

import pytest

JOB = {"container": {"width": 5, "height": 5}, "items": [{"name": "Tür", "width": 3, "height": 2, "count": 5}]}


def test_a_pinwheel_is_found_and_proved(cli):
    result = cli.json(["solve", cli.write("job.json", JOB), "-o", "out.json"])
    assert (result["status"], result["objective"], result["bound"]) == ("optimal", 24, 24)
    assert result["unplaced"] == [{"item": 0, "name": "Tür", "count": 1}]
    assert cli.read("out.json") == result
    assert "Legal" in cli.run("verify job.json out.json").stdout


@pytest.mark.parametrize(
    ("flags", "objective"),
    [
        ("--container 0.3x0.1 --item 0.1x0.1x3", "0.03"),
        ("--container 10x2 --item 4x2x3 --kerf 2", "16"),
        ("--container 10x2 --item 4x2x3 --gap 2.01", "8"),
        ("--container 10x4 --item 4x2x3 --margin 1", "16"),
        ("--container 5x5 --item 3x2xunlimited", "24"),
        ("--container 5x5 --item 3x2xunlimited --no-rotation", "12"),
        ("--container 1000000000x1000000000 --item 999999999x1000000000 --item 1x999999999", "999999999999999999"),
    ],
)
def test_inline_instances(cli, flags, objective):
    assert cli.json(f"solve {flags}")["objective"] == Decimal(objective)


def test_a_lock_holds_against_the_flag_and_the_summary_says_why(cli):
    job = {"container": {"width": 5, "height": 2}, "items": [{"width": 2, "height": 5, "rotate": False}]}
    assert (
        "too large for the container unless turned" in cli.run(["solve", cli.write("a.json", job), "--rotation"]).stdout
    )
    job["items"][0]["min_count"] = 1
    result = cli.json(["solve", cli.write("a.json", job)], code=1)
    assert result["status"] == "infeasible"
    assert "item 0" in result["reason"]


@pytest.mark.parametrize("algorithm", ["auto", "a1", "a2"])
def test_no_items_are_worth_nothing(cli, algorithm):
    result = cli.json(["solve", cli.write("a.json", {**JOB, "items": []}), "--algorithm", algorithm])
    assert (result["status"], result["objective"]) == ("optimal", 0)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_encodings_and_line_ends(cli, encoding):
    text = json.dumps(JOB, indent=1, ensure_ascii=False).replace("\n", "\r\n")
    assert cli.json("solve -", stdin=text.encode(encoding))["placements"][0]["name"] == "Tür"


def test_names_cannot_steer_the_terminal(cli):
    job = {**JOB, "unit": "\x1b[1m", "items": [{"name": "\x1b[2J", "width": 3, "height": 3, "count": 2}]}
    assert "\x1b" not in cli.run(["solve", cli.write("a.json", job)]).stdout


def test_flags_beat_the_environment_which_beats_the_file(cli):
    cli.write("job.json", JOB)
    cli.write("my.toml", '# mine\r\nthreads = 3  # three\r\nalgorithm = "a1"\r\n')
    words = "solve job.json --config my.toml"
    assert cli.json(words)["stats"]["algorithm"] == "a1"
    assert cli.json(words)["stats"]["threads"] == 3
    assert cli.json(words, env={"ORTHOPACK_THREADS": "4"})["stats"]["threads"] == 4
    assert cli.json(words + " --threads 010", env={"ORTHOPACK_THREADS": "4"})["stats"]["threads"] == 10


def test_a_stop_without_a_layout_is_unknown(cli):
    job = {**JOB, "items": [{"width": 3, "height": 2, "count": 4, "min_count": 4}]}
    result = cli.json(["solve", cli.write("a.json", job), "--algorithm", "a2", "--range", ":5"], code=3)
    assert (result["status"], result["bound"]) == ("unknown", 24)


@pytest.mark.parametrize("kind", ["tight", "perfect", "random"])
def test_generate_is_seeded(cli, kind):
    first, again, other = (cli.json(f"generate --kind {kind} --items 9 --seed {seed}") for seed in (4, 4, 5))
    assert first == again != other
    assert len(first["items"]) == 9


def test_a_file_name_may_start_with_a_dash(cli):
    assert "Optimal" in cli.run(["solve", "--", cli.write("-job.json", JOB)]).stdout


@pytest.mark.parametrize("name", ["[job.json]", "[job.json,job.json]", "[]"])
def test_a_file_name_keeps_its_brackets(cli, name):
    cli.write("job.json", {**JOB, "items": []})
    assert cli.json(["solve", cli.write(name, JOB)])["objective"] == 24


def test_a_repeated_flag_is_refused_unless_it_only_tunes_the_search(cli):
    cli.refuses("sheets --container 3x2 --container 5x5 --item 3x2", '"3x2" and "5x5"', "--stock")
    for flags in ("--kerf 1 --gap 2", "--rotation --no-rotation", "--shard 1/2 --shard 2/2"):
        cli.refuses(f"solve --container 5x5 --item 3x2 {flags}", "keep one")
    done = cli.run("solve --container 5x5 --container 5x5 --item 3x2x5 --threads 2 --threads 1 --json")
    assert json.loads(done.stdout)["stats"]["threads"] == 1
    assert 'only the last, "1"' in done.stderr
    assert "only the last" not in cli.run("solve --container 5x5 --item 3x2 --item 1x1").stderr


def test_the_help_shows_negations_plainly(cli):
    text = cli.run("solve --help").stdout
    assert "--no-rotation" in text
    assert "{" not in text
