"""The harness's structure, never its times."""

import csv
import json
import re
import signal
import subprocess
import sys
from dataclasses import asdict, replace
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = ROOT / "scripts" / "bench.sh"
sys.path.insert(0, str(ROOT / "bench"))
from harness.rows import Recorder, Row, disagreements, median_time  # noqa: E402


def bench(*words):
    return subprocess.run([SCRIPT, *map(str, words)], capture_output=True, text=True)


def rows_in(folder):
    with open(folder / "rows.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_a_quick_run_gives_plots_and_the_rows_behind_them(tmp_path):
    done = bench("--quick", "--out", tmp_path)
    assert done.returncode == 0, done.stderr[-2000:]
    page, rows = (tmp_path / "report.html").read_text(), rows_in(tmp_path)
    assert page.count('src="data:image/png') == 8
    assert not re.search(r'(src|href)="(?!data:)', page)
    assert {row["experiment"] for row in rows} == {
        "items",
        "size",
        "cases",
        "strong",
        "weak",
        "grain",
        "parts",
        "pruning",
        "simulation",
    }
    for experiment in ("cases", "strong", "grain", "simulation"):
        commands = {row["command"] for row in rows if row["experiment"] == experiment}
        assert commands == {"solve", "fit", "strip", "box", "sheets"}
    assert re.findall('<h2 id="(.*?)"', page)[1] == "items"
    assert all(row["machine"] and row["compiler"] and row["vector_target"] and row["commit"] for row in rows)
    assert len(json.loads((tmp_path / "rows.json").read_text())) == len(rows)
    assert any(event["event"] == "finished" for event in json.loads((tmp_path / "split-tree-sweep.json").read_text()))


def test_own_instances_get_the_question_that_they_are_for_and_the_threads_that_were_asked(tmp_path):
    items = [{"width": side, "height": side} for side in range(1, 18)]
    (tmp_path / "$b_x^.json").write_text(json.dumps({"items": items}))
    (tmp_path / "roll.json").write_text(json.dumps({"container": {"width": 42}, "items": items}))
    done = bench("--quick", "--instances", *tmp_path.glob("*.json"), "--threads", 3, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr[-2000:]
    rows = rows_in(tmp_path / "out")
    assert {(row["instance"], row["command"], row["objective"], row["bound"], row["gap"]) for row in rows} == {
        ("$b_x^", "box", "1794", "1794", "0"),
        ("roll", "strip", "43", "43", "0"),
    }
    assert {row["experiment"] for row in rows} == {"cases", "strong", "grain", "simulation"}
    boxes = [row for row in rows if (row["experiment"], row["command"]) == ("cases", "box")]
    assert [row["threads"] for row in boxes] == ["1", "3"]
    assert all(int(row["nodes"]) > 0 and json.loads(row["history"])[-1][1:] == [1794, 1794] for row in boxes)


def test_each_member_that_had_a_turn_is_switched_off_once(tmp_path):
    job = tmp_path / "job.json"
    subprocess.run([ROOT / "build/bin/orthopack", "generate", "--items", "13", "-o", job], check=True)
    done = bench("--experiments", "members", "--instances", job, "--time-limit", 1, "--out", tmp_path)
    assert done.returncode == 0, done.stderr[-2000:]
    switched_off = [row["without"] for row in rows_in(tmp_path)]
    assert len(set(switched_off)) == len(switched_off)
    assert {"", "sweep", "annealer"} < set(switched_off)
    assert "<td>solve</td><td>annealer</td><td>1</td>" in (tmp_path / "report.html").read_text()


def test_a_member_is_charged_the_time_limit_for_a_lost_proof(tmp_path):
    first = Row("members", "", "first", "strip", time_limit=3, seconds=1, objective="10")
    second = replace(first, instance="second")
    lost = replace(first, without="beam", outcome="unproved", seconds=3.5, objective="11")
    recorder = Recorder(tmp_path)
    for row in (first, lost, second, replace(second, without="beam")):
        recorder.add(row)
    assert bench("--redraw", "--out", tmp_path).returncode == 0
    cells = re.findall("<td>(.*?)</td>", (tmp_path / "report.html").read_text())
    assert cells[-7:] == ["strip", "beam", "2", "2.00", "1", "1", "0"]


@pytest.mark.parametrize(("command", "optimum"), [("box", "1794"), ("strip", "43"), ("sheets", "1")])
def test_the_simulator_goes_through_the_rounds_of_the_real_driver(tmp_path, command, optimum):
    # With fewer squares, the first round settles the box.
    squares = [{"width": side, "height": side} for side in range(1, 18)]
    (tmp_path / "job.json").write_text(json.dumps({"container": {"width": 42, "height": 43}, "items": squares}))
    row = Row("simulation", "", str(tmp_path / "job.json"), command, algorithm="auto", time_limit=600)
    job = {**asdict(row), "workers": [1, 16], "repeats": 1, "tree": str(tmp_path / "tree.json")}
    done = subprocess.run([ROOT / "build/bin/simulate", json.dumps(job)], capture_output=True, text=True, check=True)
    runs = {(run["kind"], run["threads"]): run for run in map(json.loads, done.stdout.splitlines())}
    assert [(run["finished"], run["objective"]) for run in runs.values()] == [(True, optimum)] * 4
    assert runs["simulated", 1]["nodes"] == runs["measured", 1]["nodes"]


def test_an_interrupted_run_keeps_its_rows_and_can_be_redrawn(tmp_path):
    with subprocess.Popen(
        [SCRIPT, "--out", tmp_path], stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True
    ) as process:
        next(line for line in process.stderr if "items: A1" in line)
        process.send_signal(signal.SIGTERM)
        process.communicate()
    assert process.returncode == 130
    assert rows_in(tmp_path)
    (tmp_path / "report.html").unlink()
    assert bench("--redraw", "--out", tmp_path).returncode == 0
    assert "number of items" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("words", [["--threads", "0"], ["--algorithms", "a3"], ["--instances", "absent.json"]])
def test_bad_input_stops_it_before_it_measures(tmp_path, words):
    done = bench("--out", tmp_path, *words)
    assert done.returncode == 2
    assert words[1] in done.stderr
    assert not (tmp_path / "rows.csv").exists()


def test_a_crashing_peer_is_reported_and_names_stay_text(tmp_path, monkeypatch):
    (tmp_path / "=<b>.json").write_bytes((ROOT / "examples" / "bookcase.json").read_bytes())
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    (tmp_path / "rectpack.py").write_text("raise RuntimeError('broken')")
    done = bench(
        "--experiments", "peers", "--peers", "rectpack", "--instances", tmp_path / "=<b>.json", "--out", tmp_path
    )
    assert done.returncode == 0, done.stderr
    assert [(row["instance"], row["outcome"]) for row in rows_in(tmp_path)] == [
        ("'=<b>", "finished"),
        ("'=<b>", "crashed"),
    ]
    assert "<b>" not in (tmp_path / "report.html").read_text()


def test_every_command_is_set_beside_a_peer_whose_answers_are_verified(tmp_path):
    items = [{"width": 30.5, "height": 20, "count": 3}, {"width": 10, "height": 45}]
    job = tmp_path / "job.json"
    job.write_text(json.dumps({"container": {"width": 70, "height": 70}, "gap": 1.5, "margin": 2, "items": items}))
    commands = "solve,fit,strip,box,sheets"
    done = bench(
        "--experiments", "peers", "--peers", "rectpack", "--commands", commands, "--instances", job, "--out", tmp_path
    )
    assert done.returncode == 0, done.stderr
    ours, theirs = rows_in(tmp_path)[::2], rows_in(tmp_path)[1::2]
    assert [row["command"] for row in theirs] == commands.split(",")
    assert [row["outcome"] for row in theirs] == ["unproved", "finished", "unproved", "unproved", "unproved"]
    assert all(
        float(peer["objective"]) >= float(own["objective"]) for own, peer in zip(ours[2:], theirs[2:], strict=True)
    )
    assert "<td>sheets<td>rectpack" in re.sub("</td>", "", (tmp_path / "report.html").read_text())


def test_through_cuts_are_asked_of_orthopack_and_a_peer_without_them_is_unsupported(tmp_path):
    job = tmp_path / "job.json"
    job.write_text(
        json.dumps({"container": {"width": 5, "height": 5}, "items": [{"width": 3, "height": 2, "count": 4}]})
    )
    done = bench("--experiments", "peers", "--peers", "rectpack", "--guillotine", "--instances", job, "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    assert [(row["outcome"], row["objective"]) for row in rows_in(tmp_path)] == [
        ("finished", "18"),
        ("unsupported", ""),
    ]


def test_a_peer_without_stock_is_unsupported(tmp_path):
    job = tmp_path / "job.json"
    job.write_text(json.dumps({"stock": [{"width": 5, "height": 5}], "items": [{"width": 3, "height": 2}]}))
    words = ["--experiments", "peers", "--peers", "rectpack", "--commands", "sheets", "--instances", job]
    done = bench(*words, "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    assert [(row["outcome"], row["objective"]) for row in rows_in(tmp_path)] == [
        ("finished", "25"),
        ("unsupported", ""),
    ]


def test_a_time_out_is_no_time_and_no_optimum():
    proof = Row("items", "A2", "job", seconds=1, objective="7")
    late = replace(proof, series="A1", outcome="timeout", objective="6")
    assert median_time([proof, late]) == float("inf")
    assert not disagreements([proof, late])
    assert disagreements([proof, replace(late, outcome="finished")]) == ["job: A1 6, A2 7"]
