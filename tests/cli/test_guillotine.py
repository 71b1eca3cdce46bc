import csv
import re
from decimal import Decimal
from xml.etree import ElementTree

import ezdxf
import pytest

JOB = "--container 2440x1220 --kerf 3.2 --margin 10 --item 720x560x7 --item 1900x580x2 --item 764.5x300x5"
PINWHEEL = "--container 5x5 --item 3x2x4"


def test_every_format_has_the_cuts(cli):
    result = cli.json(
        f"sheets {JOB} --stages 2 --first-cut horizontal -o a.svg -o a.html -o a.dxf -o a.cuts.csv -o a.csv"
    )
    cuts = result["cuts"]
    assert (result["instance"]["stages"], result["instance"]["first_cut"]) == (2, "horizontal")
    assert {(cut["stage"], cut["axis"]) for cut in cuts} <= {(1, "y"), (2, "x"), (3, "y")}

    with open(cli.folder / "a.cuts.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [{key: row[key] for key in cuts[0]} for row in rows] == [
        {key: str(value) for key, value in cut.items()} for cut in cuts
    ]
    on_first = [cut for cut in cuts if cut["sheet"] == 0]
    assert [int(row["cut"]) for row in rows[: len(on_first) + 1]] == [*range(1, len(on_first) + 1), 1]
    assert "rotated" in (cli.folder / "a.csv").read_text()

    drawing = ezdxf.readfile(cli.folder / "a.dxf")
    assert not drawing.audit().errors
    lines = drawing.modelspace().query("LINE[layer=='CUTS']")
    assert len(lines) == len(drawing.modelspace().query("TEXT[layer=='CUT_NUMBERS']")) == len(cuts)
    first = cuts[0]
    assert [*lines[0].dxf.start.vec2, *lines[0].dxf.end.vec2] == [
        float(first[key]) for key in ("from", "at", "to", "at")
    ]

    elements = list(ElementTree.parse(cli.folder / "a.svg").iter())
    titles = [element[0].text for element in elements if element.get("class") == "cut"]
    assert titles[: len(on_first)] == [
        f"cut {number}, stage {cut['stage']}: {cut['axis']} = {cut['at']}" for number, cut in enumerate(on_first, 1)
    ]
    assert "1" in [element[1].text for element in elements if element.get("class") == "cut-number"]
    assert (cli.folder / "a.html").read_text().count('class="cut"') == len(titles)


def test_a_free_layout_named_cuts_csv_lists_its_placements(cli):
    cli.run(f"fit {PINWHEEL} -o cuts.csv")
    assert "rotated" in (cli.folder / "cuts.csv").read_text()


def test_the_summary_says_what_the_proof_is_about(cli):
    assert "no layout with through cuts beats an area of 18" in cli.run(f"solve {PINWHEEL} --guillotine").stdout
    assert "Impossible with through cuts in 2 stages" in cli.run(f"fit {PINWHEEL} --stages 2", code=1).stdout


def test_flags_the_file_and_the_environment_agree(cli):
    cli.run(f"convert {PINWHEEL} --stages 1 --first-cut vertical -o job.json")
    assert cli.json("solve job.json")["objective"] == 12
    assert cli.json("solve job.json --stages 2")["objective"] == 18
    assert cli.json("solve job.json --no-guillotine")["objective"] == 24
    assert cli.json(f"solve {PINWHEEL}", env={"ORTHOPACK_GUILLOTINE": "yes"})["objective"] == 18


def test_verify_judges_a_layout_without_cuts_and_render_finds_them(cli):
    cli.run(f"fit {PINWHEEL} -o free.json")
    assert "cannot be sawn" in cli.run("verify free.json --guillotine", code=1).stdout
    cli.refuses(f"solve {PINWHEEL} --guillotine --start-from free.json", "--start-from", "cannot be sawn")
    result = cli.json(f"solve {PINWHEEL} --guillotine")
    cuts = result.pop("cuts")
    cli.write("bare.json", result)
    cli.run("verify bare.json")
    assert cli.json("render bare.json")["cuts"] == cuts


@pytest.mark.parametrize("command", ["solve", "sheets"])
def test_a_start_is_kept_and_merged_with_its_cuts(cli, command):
    cli.run(f"{command} {JOB} --guillotine -o first.json")
    again = cli.json(f"{command} {JOB} --guillotine --start-from first.json --time-limit 0 -o again.json")
    assert again["objective"] == cli.read("first.json")["objective"]
    if command == "solve":
        cli.run(f"solve {JOB} --guillotine --time-limit 0 -o none.json")
        assert cli.json("merge none.json first.json")["cuts"] == cli.read("first.json")["cuts"]


@pytest.mark.parametrize("command", ["solve", "strip"])
def test_a_checkpoint_keeps_the_layout_and_the_bound(cli, command):
    cli.run("generate --items 9 -o job.json")
    words = f"{command} job.json --guillotine --checkpoint ck"
    proved = cli.json(words)
    resumed = cli.json(words + " --time-limit 0")
    assert (resumed["status"], resumed["objective"]) == ("optimal", proved["objective"])
    cli.refuses(words + " --stages 3", "another instance")
    cli.refuses(f"{command} job.json --checkpoint ck", "another instance")


def test_tenths_of_a_millimetre(cli):
    items = "--item 720.3x560.1x4 --item 1100.7x480.2x3 --item 396.4x715.9x5 --item 2069.9x301.1x2"
    result = cli.json(f"solve --container 2800x2070 --kerf 3.2 {items} --guillotine")
    assert result["status"] == "optimal"
    assert all(Decimal(cut["at"]) * 10 % 1 == 0 for cut in result["cuts"])


@pytest.mark.parametrize(
    ("words", "phrases"),
    [
        ("solve --stages 0", ["--stages 0", "1 or more", "--guillotine"]),
        ("solve --stages two", ["--stages"]),
        ("solve --guillotine --first-cut vertical", ["--first-cut", "--stages"]),
        ("solve --stages 2 --first-cut sideways", ["horizontal", "vertical"]),
        ("solve --stages 2 --no-guillotine", ["--stages", "--no-guillotine"]),
        ("solve --guillotine --algorithm a2", ["--algorithm a2", "--guillotine"]),
        ("fit --guillotine --shard 1/2", ["--shard", "--guillotine"]),
        ("solve --guillotine --memory 0", ["--memory"]),
        ("estimate --guillotine", ["--guillotine"]),
        ("space --guillotine", ["free layouts", "--no-guillotine"]),
    ],
)
def test_refusals_name_the_flags(cli, words, phrases):
    cli.refuses(f"{words} {PINWHEEL}", *phrases)


def test_the_manuals_example(cli):
    (cli.folder / "examples").symlink_to(cli.root / "examples")
    page = (cli.root / "docs/guillotine.md").read_text()
    words, shown = re.search(r"```console\n\$ orthopack (.*?)\n(.*?)```", page, re.S).groups()
    assert cli.run(words).stdout.startswith(shown)
    assert "stage" in (cli.folder / "cuts.csv").read_text()
