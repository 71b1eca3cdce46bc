"""certify, with orthopack-check as its judge."""

import json
import signal
import subprocess
from decimal import Decimal

import pytest
from conftest import BIN, ROOT

SQUARES = " ".join(f"--item {side}x{side}" for side in range(1, 27))


def checked(cli, result="r.json", certificate="r.cert"):
    done = subprocess.run(
        [BIN / "orthopack-check", result, certificate], cwd=cli.folder, capture_output=True, text=True
    )
    return done.returncode, done.stdout + done.stderr


def edit(cli, **changes):
    cli.write("r.json", {**json.loads((cli.folder / "r.json").read_text()), **changes})


@pytest.mark.parametrize(
    "job",
    [
        f"solve {ROOT}/examples/bookcase.json",
        "solve --container 1000x750 --item 300x200xunlimited --item 420x310x4 --kerf 3.2 --margin 7.5",
        "fit --container 1200x1000 --item 400x300x10",
        "fit --container 1200x800 --item 700x500x2 --item 350x200x3 --item 100x100",
        "fit --container 10x10 --margin 4.75 --item 1x1",
        f"strip {ROOT}/examples/posters.csv --container 1370 --gap 5 --margin 10",
        "strip --container 10 --item 11x12",
        "strip --container 10 --item 6x6x3 --max-height 17",
        f"box {ROOT}/examples/sprites.csv --no-rotation --gap 2 --max-width 512 --power-of-two",
        "box --item 3x2x4 --item 4.5x1.25x2 --square --gap 0.5",
        "box --item 3x2x4 --item 5x1 --max-height 3",
        "box --item 3x2x4 --max-width 4 --max-height 5",
        "box --item 999999937x3 --item 7x5x2 --no-rotation",
        f"sheets {ROOT}/examples/wardrobe.csv --container 1525x1525 --kerf 3.2",
        "sheets --container 10x10 --item 11x1",
        "sheets --container 100x100 --item 51x34x7 --no-rotation",
        "fit --container 1000x100 --item 333.333333333333x100x3",
        "fit --container 1000x100 --item 333.433333333333x99x3 --no-rotation",
        "solve --container 1000x100 --item 333.433333333333x99x3 --no-rotation",
        "strip --container 1000 --item 333.433333333333x99x3 --no-rotation",
    ],
)
def test_a_result_is_certified_and_checked(cli, job):
    cli.run(f"{job} -o r.json", code=(0, 1))
    assert "orthopack-check r.json r.cert" in cli.run("certify r.json -o r.cert").stdout
    code, text = checked(cli)
    assert (code, text[:7]) == (0, "Proved:"), text
    assert sorted(path.name for path in cli.folder.iterdir()) == ["r.cert", "r.json"]


def test_a_result_that_was_edited_to_say_optimal_is_refuted(cli):
    cli.run("strip --container 10 --item 6x4x3 --item 4x6x2 -o r.json")
    cli.run("certify r.json -o true.cert")
    best = cli.read("r.json")["objective"]
    edit(cli, objective=best + 1, bound=best + 1, container={"width": 10, "height": best + 1})
    advice = cli.run("verify r.json").stdout
    assert "not the claim that it is optimal" in advice
    assert "orthopack certify r.json -o result.cert && orthopack-check r.json result.cert" in advice
    assert "claim is false" in cli.run("certify r.json -o r.cert", code=1).stdout
    report = cli.json("certify r.json -o r.cert", code=1)
    assert (report["outcome"], report["better"]["objective"]) == ("refuted", best)
    cli.run(["verify", cli.write("better.json", report["better"])])
    assert not (cli.folder / "r.cert").exists()
    assert checked(cli, certificate="true.cert")[0] == 1


def test_a_false_infeasible_is_refuted(cli):
    cli.run("fit --container 5x5 --item 3x2x4 -o r.json")
    edit(cli, status="infeasible")
    assert "The claim that none exists was not checked" in cli.run("verify r.json", code=1).stdout
    assert len(cli.json("certify r.json -o r.cert", code=1)["better"]["placements"]) == 4


def test_the_bound_of_a_stopped_search_is_certified(cli):
    cli.run(f"box {SQUARES} --work-limit 0.01 -o r.json")
    result = cli.read("r.json")
    assert result["status"] == "feasible"
    assert "not the bound" in cli.run("verify r.json").stdout
    assert result["bound"] <= cli.json("certify r.json -o r.cert")["bound"] < result["objective"]
    assert checked(cli)[0] == 0


@pytest.mark.parametrize("limit", ["--work-limit 0.2", "--time-limit 0"])
def test_at_its_limit_it_certifies_a_weaker_bound(cli, limit):
    cli.run(f"box {SQUARES} --work-limit 0.01 -o r.json")
    edit(cli, bound=6230)
    report = cli.json(f"certify r.json -o r.cert {limit}", code=3)
    assert (report["outcome"], report["bytes"]) == ("weaker", (cli.folder / "r.cert").stat().st_size)
    assert 6201 <= report["bound"] < 6230
    assert checked(cli) == (
        1,
        "Not proved: the result claims that no layout beats an area of 6230, but the certificate shows only that "
        f"no layout beats an area of {report['bound']}.\n",
    )
    edit(cli, bound=report["bound"])
    assert checked(cli)[0] == 0


def test_it_shows_progress_and_an_interrupt_leaves_a_weaker_bound(cli):
    cli.run(f"box {SQUARES} --item 27x27 --item 28x28 --work-limit 0.01 -o r.json")
    edit(cli, bound=7740)
    running = cli.start("certify r.json -o r.cert")
    assert "certifying that no layout beats an area of 7740" in running.stderr.readline()
    running.send_signal(signal.SIGINT)
    assert "interrupted" in running.communicate(timeout=60)[0]
    assert running.returncode == 130
    assert "shows only" in checked(cli)[1]


def test_a_stopped_refutation_leaves_an_older_file_alone(cli):
    cli.run(f"fit --container 70x89 {SQUARES} --work-limit 0.001 -o r.json", code=3)
    cli.refuses("certify r.json -o r.cert", "nothing to certify")
    edit(cli, status="infeasible")
    cli.write("r.cert", "older")
    assert "Not certified: the limit" in cli.run("certify r.json -o r.cert --work-limit 0.01", code=3).stdout
    assert (cli.folder / "r.cert").read_text() == "older"


def test_sheets_get_only_the_bound_of_scales(cli):
    cli.run("sheets --container 7x7 --item 2x5 --item 4x3 --item 5x2 --item 3x4 --no-rotation -o r.json")
    report = cli.json("certify r.json -o r.cert", code=3)
    assert (report["outcome"], report["bound"], cli.read("r.json")["objective"]) == ("weaker", 1, 2)
    assert "conservative scales" in report["reason"]


def test_a_claim_that_rests_on_digits_past_the_limit_is_not_certified(cli):
    cli.run("fit --container 1000x100 --item 333.333333333334x100x3 --no-rotation -o r.json", code=3)
    edit(cli, status="infeasible")
    assert "more digits" in cli.run("certify r.json -o r.cert", code=3).stdout


def test_materials_that_the_search_takes_as_one_are_one(cli):
    rows = [("Oak", 1), ("OAK", 2), ("ash", 0)]
    items = [{"width": 4, "height": 3, "material": material, "count": count} for material, count in rows]
    cli.run(["sheets", cli.write("job.json", {"container": {"width": 5, "height": 5}, "items": items}), "-o", "r.json"])
    cli.run("certify r.json -o r.cert")
    assert checked(cli)[0] == 0


def test_forked_tasks_end_at_the_limit(cli):
    items = [{"width": 10 + number % 89, "height": 10 + number % 97, "value": 1 + number} for number in range(15000)]
    job = cli.write("job.json", {"container": {"width": 2000, "height": 2000}, "items": items})
    cli.run(f"solve {job} --work-limit 0.1 -o r.json")
    edit(cli, bound=cli.read("r.json")["bound"] * 999 // 1000)
    assert cli.json("certify r.json -o r.cert --work-limit 0.02 --threads 4", code=3)["nodes"] < 20_000


def test_many_pieces_are_refuted_by_the_largest(cli):
    cli.run("fit --container 100x100 --item 60x45 --item 45x60 --item 1x1x5000 --no-rotation -o r.json", code=1)
    cli.run("certify r.json -o r.cert")
    assert checked(cli)[0] == 0


@pytest.mark.parametrize(
    ("job", "name"),
    [
        ("solve --container 9x9 --item 4x4x2 --guillotine", "guillotine cuts"),
        ("strip --container 9 --item 4x4x2 --stages 2", "guillotine cuts"),
        ("solve --container 9x9 --item 4x4x2 --blocked 0,0,1x1", "blocked areas"),
        ("sheets --stock 9x9 --item 4x4x2", "stock"),
        ("sheets --stock 9x9x1 --item 4x4x9 --partial", "a partial plan"),
        ("sheets two.csv --container 9x9 --each-material", "several materials"),
    ],
)
def test_any_other_job_is_refused_by_name(cli, job, name):
    cli.write("two.csv", "width,height,material\n4,4,oak\n4,4,ash\n")
    cli.run(f"{job} -o r.json")
    cli.refuses("certify r.json -o r.cert", f"no certificate covers a job with {name}")
    assert f"No certificate covers a job with {name}." in cli.run("verify r.json").stdout


def test_bad_calls_are_refused(cli):
    cli.run("solve --container 5x5 --item 3x2x4 -o r.json")
    cli.refuses("certify r.json", "-o result.cert")
    cli.refuses("certify r.json -o a -o b", "one file")
    cli.refuses("certify r.json -o r.json", "would overwrite the input")
    cli.refuses("certify r.json -o none/r.cert", "cannot write")
    cli.refuses("certify r.json -o r.cert --algorithm a2", "--algorithm")
    edit(cli, objective=Decimal(25), bound=25)
    cli.refuses("certify r.json -o r.cert", "only a legal layout is certified")
    edit(cli, status="unknown", objective=None)
    cli.refuses("certify r.json -o r.cert", "there is no layout, but one is given")
    edit(cli, placements=[], bound=-1)
    cli.refuses("certify r.json -o r.cert", "the bound is negative")
    edit(cli, command="fit", bound=0)
    cli.refuses("certify r.json -o r.cert", "fit has none")
    cli.write("r.json", {"placements": []})
    cli.refuses("certify r.json -o r.cert", "carries no instance")
