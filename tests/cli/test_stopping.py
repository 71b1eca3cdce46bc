"""A run that can be left: what it says meanwhile, what ends it, and what is then on disk."""

import os
import pty
import signal
import time

import pytest


@pytest.fixture
def job(cli):
    """Far beyond a proof."""
    cli.run("generate --items 40 -o job.json")
    return "job.json"


def lines_until(process, phrase):
    seen = ""
    while phrase not in seen:
        line = process.stderr.readline()
        assert line, seen
        seen += line
    return seen


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_writes_the_best_so_far(cli, job, number):
    with cli.start(f"solve {job} -o out.json", preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        lines_until(process, "best")
        process.send_signal(number)
        assert "not proved" in process.communicate()[0]
    assert process.returncode == 128 + number
    assert cli.read("out.json")["status"] == "feasible"
    cli.run(f"verify {job} out.json")


def test_under_nohup_a_hangup_is_ignored(cli, job):
    with cli.start(f"solve {job}", preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as process:
        lines_until(process, "best")
        process.send_signal(signal.SIGHUP)
        lines_until(process, "Still searching")
        process.terminate()
    assert process.returncode == 128 + signal.SIGTERM


@pytest.mark.parametrize("question", ["solve", "strip", "box"])
def test_a_killed_run_has_said_how_to_stop_and_left_a_plan(cli, job, question):
    with cli.start(f"{question} {job} -o out.json -o out.svg") as process:
        said = lines_until(process, "is kept in")
        deadline = time.monotonic() + 60
        while not (cli.folder / "out.svg").exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        process.kill()
    for phrase in ("The best layout so far has", "No layout beats", "Ctrl-C", "--time-limit", "--stall", "--within"):
        assert phrase in said
    assert question == "solve" or " left" not in said
    assert cli.read("out.json")["status"] == "feasible"
    assert "Legal" in cli.run(f"verify {job} out.json").stdout


def test_a_failed_write_is_tried_again_without_a_better_layout(cli):
    cli.run("generate --items 9 -o job.json")
    cli.run("solve job.json -o best.json")
    (cli.folder / "plans").mkdir()
    os.mkfifo(cli.folder / "pipe")
    with cli.start("solve pipe --algorithm a2 --prune none --start-from best.json -o plans/out.json -v") as process:
        # The pipe opens once the output has been checked, and holds the search back.
        with open(cli.folder / "pipe", "wb") as pipe:
            (cli.folder / "plans").rename(cli.folder / "away")
            pipe.write((cli.folder / "job.json").read_bytes())
        lines_until(process, "tried again")
        (cli.folder / "away").rename(cli.folder / "plans")
        lines_until(process, "wrote")
        process.kill()
    assert cli.read("plans/out.json")["objective"] == cli.read("best.json")["objective"]


def test_a_run_without_a_layout_says_so_and_keeps_the_old_file(cli):
    cli.run("generate --kind perfect --items 12 -o job.json")
    cli.write("out.json", "old")
    with cli.start("fit job.json --algorithm a2 --prune none -o out.json") as process:
        assert "no layout yet, and no proof" in lines_until(process, "Ctrl-C")
        process.kill()
    assert (cli.folder / "out.json").read_text() == "old"


@pytest.mark.parametrize("question", ["solve", "strip", "box"])
@pytest.mark.parametrize("rule", ["--stall 0.2", "--within 20", "--within 20%"])
def test_a_stop_rule_ends_the_run_and_is_no_proof(cli, job, question, rule):
    result = cli.json(f"{question} {job} {rule}")
    assert result["status"] == "feasible"
    assert result["objective"] != result["bound"]
    if "within" in rule:
        assert abs(result["objective"] - result["bound"]) * 5 <= result["bound"]


def test_within_0_runs_to_the_proof(cli):
    cli.run("generate --items 11 -o job.json")
    result = cli.json("solve job.json --within 0")
    assert (result["status"], result["objective"]) == ("optimal", cli.json("solve job.json")["objective"])


def test_a_terminal_gets_one_progress_line(cli, job):
    screen, terminal = pty.openpty()
    with cli.start(f"solve {job} --time-limit 6000", stderr=terminal) as process:
        line = os.read(screen, 200).decode()
        process.terminate()
        process.communicate()
    assert line.startswith("\r")
    assert all(word in line for word in ("best", "bound", "gap", "at most 100 min left"))
    assert "done" not in line
