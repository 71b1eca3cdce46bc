"""--only, --without and --work-limit, and what a result says of the searches."""

import random

import pytest

SAW = "--guillotine"
MATERIALS = "width,height,count,material\n" + "".join(
    f"{170 + 37 * i % 230},{90 + 53 * i % 210},{1 + i % 2},{'oak' if i % 2 else 'ash'}\n" for i in range(90)
)


def without_clock(result):
    stats = {key: value for key, value in result["stats"].items() if key not in ("seconds", "workers")}
    return {**result, "stats": stats, "history": [{**row, "seconds": 0} for row in result["history"]]}


def work_of(result):
    return sum(member["work"] for member in result["stats"]["members"])


@pytest.mark.parametrize(
    "words",
    [
        "solve job.json",
        f"solve job.json {SAW}",
        "solve job.json --blocked 400,300,30x30",
        "strip job.json",
        f"box job.json {SAW}",
        "sheets job.json --container 333x343",
        "sheets job.json --stock 400x400 --stock 500x450x2",
        "sheets job.json --stock 400x400x3 --partial",
        "sheets materials.csv --container 711x577 --each-material",
    ],
)
def test_a_work_limit_repeats_exactly_on_one_thread(cli, words):
    cli.run("generate --items 38 -o job.json")
    cli.write("materials.csv", MATERIALS)
    first, second = (cli.json(f"{words} --threads 1 --work-limit 0.04") for _ in range(2))
    assert without_clock(first) == without_clock(second)
    assert first["placements"]
    assert work_of(first) < 0.06
    assert first["status"] == "optimal" or work_of(first) > 0.02


@pytest.mark.parametrize("cuts", ["", SAW])
@pytest.mark.parametrize("words", ["solve", "fit --container 2000x2000", "strip", "box", "sheets --container 400x400"])
def test_no_work_at_all_gives_the_first_layout(cli, words, cuts):
    cli.run("generate --items 60 -o job.json")
    result = cli.json(f"{words} job.json {cuts} --work-limit 0 --threads 1")
    assert result["placements"]
    assert work_of(result) < 0.005
    assert result["stats"]["found_by"] in [member["name"] for member in result["stats"]["members"]]


def test_the_first_plan_is_that_of_maximal_rectangles(cli):
    result = cli.json("sheets --container 6x5 --item 4x3 --item 2x5x4 --item 4x2 --work-limit 0")
    assert (result["status"], result["objective"], result["stats"]["found_by"]) == ("optimal", 2, "max-rects")


def test_a_result_names_who_found_and_who_proved(cli):
    cli.run("generate --items 12 -o job.json")
    stats = cli.json("solve job.json --only sweep --seed 5")["stats"]
    assert (stats["found_by"], stats["proved_by"], stats["seed"]) == ("sweep", "sweep", 5)
    assert [member["name"] for member in stats["members"]] == ["sweep"]
    assert cli.json("solve --container 10x10 --item 5x5x4")["stats"]["proved_by"] == "presolve"
    assert cli.json("solve --container 10x10 --item 6x5x3 --item 4x4 --algorithm a2")["stats"]["found_by"] == "a2"
    assert "found the layout, gave the proof" in cli.run("solve job.json --only sweep --stats").stdout


def test_free_cuts_borrow_the_best_guillotine_layout_of_a_large_sheet(cli):
    draw = random.Random(1).randint
    items = " ".join(f"--item {draw(45, 380)}x{draw(45, 380)}x{draw(1, 9)}" for _ in range(50))
    job = f"solve --container 900x950 {items} --no-rotation --threads 1 --work-limit 0.4"
    sawn = cli.json(f"{job} {SAW}")
    assert sawn["status"] == "optimal"
    assert cli.json(f"{job} --only guillotine-layouts")["objective"] == sawn["objective"]


def test_what_is_left_says_that_it_cannot_prove_and_ends_by_itself(cli):
    cli.run("generate --items 12 -o job.json")
    result = cli.json("solve job.json --only block-patterns,beam --work-limit 0.01")
    assert (result["status"], result["stats"]["proved_by"]) == ("feasible", None)
    assert result["reason"] == "None of the searches that are left can prove this job"
    assert cli.json("solve job.json --only deepening,block-patterns")["status"] == "feasible"
    assert cli.json("strip job.json --only sweep", code=3)["stats"]["members"] == []


def test_without_reaches_the_searches_that_a_member_poses(cli):
    cli.run("generate --items 9 -o job.json")
    alone = "strip job.json --only box-rounds --without intervals-across,fit-sweep,fit-sweep-across"
    assert cli.json(alone + ",intervals")["status"] == "optimal"
    assert cli.json(alone + ",indexed-tree")["status"] == "optimal"
    nothing = ",intervals,indexed-tree,annealer,fitting-beam,merging-beam"
    assert "None of the searches" in cli.json(alone + nothing, code=3)["reason"]


def test_the_flags_are_checked_and_may_stand_in_a_settings_file(cli):
    cli.run("generate --items 30 -o job.json")
    cli.refuses("solve job.json --only sweap", "--only", "sweap", "sweep")
    cli.refuses("solve job.json --work-limit -1", "--work-limit")
    cli.write("settings.toml", 'work-limit = 0.01\nonly = "annealer"\n')
    assert cli.json("solve job.json --config settings.toml")["stats"]["found_by"] == "annealer"


def test_a_refusal_names_the_flag_that_was_given(cli):
    run = cli.run("sheets --container 100x100 --item 30x20x4 --partial --algorithm sweep", code=2)
    assert "--algorithm sweep does not go with --partial" in run.stderr
