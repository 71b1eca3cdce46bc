"""fit, strip, box and sheets, as their users meet them."""

import re
import signal
from decimal import Decimal

import pytest

# For each command, flags that give it a container.
ROOMS = {"fit": "--container 40x40", "strip": "--container 40", "box": "", "sheets": "--container 20x20"}


def squares(largest):
    return " ".join(f"--item {side}x{side}" for side in range(1, largest + 1))


@pytest.mark.parametrize(
    ("words", "objective"),
    [
        pytest.param("fit --container 0.3x0.7 --item 0.1x0.7x3", None, id="decimals add up"),
        pytest.param("strip --container 0.3 --item 0.1x1.1x9 --no-rotation", "3.3", id="decimals in a strip"),
        pytest.param("box --item 0.1x0.7x3", "0.21", id="decimals in a box"),
        pytest.param("sheets --container 0.3x0.7 --item 0.1x0.7x6", "2", id="decimals on sheets"),
        pytest.param("fit --container 203.2x100 --item 100x100x2 --gap 3.2", None, id="no gap at the edge"),
        pytest.param("strip --container 21 --item 10x10x4 --gap 1", "21", id="no gap at a strip's ends"),
        pytest.param("box --item 10x10x2 --gap 1 --margin 2", "350", id="a margin around a box"),
        pytest.param("sheets --container 21x21 --item 10x10x8 --gap 1", "2", id="no gap at a sheet's edge"),
        pytest.param("fit --container 2440x1220 --item 2440x1220 --kerf 3", None, id="as large as the container"),
        pytest.param("sheets --container 96x48in --item 96x48x3 --kerf 1/8", "3", id="as large as the sheet"),
        pytest.param("fit --container 100x30 --item 30x60 --item 30x40", None, id="only when turned"),
        pytest.param("strip --container 50 --item 80x50x2", "160", id="only turned in a strip"),
        pytest.param("sheets --container 100x30 --item 30x100x2", "2", id="only turned on sheets"),
        pytest.param("fit --container 500x500 --item 300x200x4 --item 100x100", None, id="a pinwheel"),
        pytest.param("box --item 300x200x4 --item 100x100", "250000", id="a pinwheel in a box"),
        pytest.param("sheets --container 500x500 --item 300x200x12 --item 100x100x3", "3", id="pinwheels"),
        pytest.param("fit --container 22x16 --item 5x3x23", None, id="equal tiles in blocks"),
        pytest.param("box --item 32x32x900", "921600", id="equal tiles in a box"),
        pytest.param("sheets --container 1000x600 --item 50x30x1201", "4", id="equal tiles on sheets"),
        pytest.param("box --item 1000000x1 --item 1x1000000 --item 999999x999999", "1000001000000", id="thin, huge"),
        pytest.param("box " + squares(12), "667", id="Korf's twelve squares"),
    ],
)
def test_what_other_packers_get_wrong(cli, words, objective):
    result = cli.json(words + " -o result.json")
    expected = objective and Decimal(objective)
    assert (result["status"], result["objective"], result["bound"]) == ("optimal", expected, expected)
    assert result["unplaced"] == []
    cli.run("verify result.json")


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("fit --container 10x10 --item 1x1 --item 11x6", "item 1 must be placed, but 11 x 6 is too large"),
        ("fit --container 100x30 --item 30x60 --no-rotation", "unless turned"),
        ("fit --container 10x10 --item 5x5x5", "more area than the container"),
        ("fit --container 10x10 --item 6x6x2", "2 of item 0 do not fit together"),
        ("fit --container 100x100 --item 3x2x9 --item 60x55 --item 51x70", "item 1 and item 2 do not fit together"),
        ("fit --container 203.1x100 --item 100x100x2 --gap 3.2", "2 of item 0"),
        ("strip --container 10 --item 11x12", "too large for the strip"),
        ("strip --container 10 --item 6x6x3 --max-height 17", "3 of item 0"),
        ("box --item 11x12 --max-width 10", "too large for the largest box allowed"),
        ("sheets --container 10x10 --item 1x1x5000 --item 9x9 --margin 1", "item 1 must be placed"),
    ],
)
def test_a_no_has_its_reason_in_every_output(cli, words, reason):
    result = cli.json(words + " -o a.html -o a.svg -o a.dxf -o a.csv", code=1)
    assert (result["status"], result["placements"]) == ("infeasible", [])
    assert reason in result["reason"]
    assert reason in (cli.folder / "a.html").read_text()


@pytest.mark.parametrize(
    ("flags", "sides"),
    [
        ("--max-width 130", (128, 288)),
        ("--max-height 64", (576, 64)),
        ("--square", (192, 192)),
        ("--power-of-two", (256, 256)),
        ("--power-of-two --max-width 200", (128, 512)),
    ],
)
def test_limits_on_an_atlas(cli, flags, sides):
    result = cli.json(f"box --item 64x64x5 --item 128x32x3 --no-rotation {flags}")
    assert (result["status"], *result["container"].values()) == ("optimal", *sides)


def test_of_equal_boxes_the_squarest_is_given(cli):
    assert cli.json("box --item 32x32x36")["container"] == {"width": 192, "height": 192}


def test_a_smaller_box_past_the_limit_on_sides_leaves_no_proof(cli):
    words = "box --item 600.000001x10 --item 500x10 --no-rotation"
    result = cli.json(words)
    assert (result["status"], result["bound"]) == ("feasible", Decimal("11000.00001"))
    assert "fewer decimal places" in cli.run(words).stdout
    assert cli.json(words + " --max-width 900")["status"] == "optimal"
    cli.refuses("strip --container 1 --item 1x600000000x2", "limit of 10^9")
    far = {"item": 0, "x": 2**32 - 1, "y": 2**32 - 1, "width": 1, "height": 1}
    cli.write("far.json", {"command": "box", "placements": [far]})
    cli.refuses("box --item 1x1 --start-from far.json", "limit of 10^9")


def test_an_empty_box_whose_margin_fits_no_power_of_two_is_refused(cli):
    job = {"container": {"max_height": 11, "power_of_two": True}, "margin": 5, "items": []}
    cli.refuses(["box", cli.write("job.json", job)], "no power of two up to 11")
    assert cli.json("box job.json --max-height 16")["objective"] == 256


def test_the_last_sheet_is_the_emptiest_and_its_pieces_lie_in_the_corner(cli):
    result = cli.json("sheets --container 10x10 --item 6x6x3 --item 4x4x5 --item 2x2x2")
    assert [(piece["x"], piece["y"], piece["width"]) for piece in result["placements"] if piece["sheet"] == 2] == [
        (0, 0, 6)
    ]


@pytest.mark.parametrize("command", ROOMS)
def test_an_unlimited_count_is_an_error(cli, command):
    cli.refuses(f"{command} {ROOMS[command]} --item 2x2 --item 3x3xunlimited", "item 1", "unlimited")


@pytest.mark.parametrize("command", ROOMS)
def test_no_items_need_no_room(cli, command):
    cli.write("job.json", {"items": []})
    result = cli.json(f"{command} job.json {ROOMS[command]} -o a.json -o a.svg -o a.html -o a.dxf")
    assert (result["status"], result["objective"]) == ("optimal", None if command == "fit" else 0)
    cli.run("verify a.json")


@pytest.mark.parametrize(
    ("commands", "flag"),
    [
        ("strip box sheets", "--algorithm a1"),
        ("strip box sheets", "--algorithm a2"),
        ("strip box sheets", "--prune none"),
        ("fit strip sheets", "--square"),
        ("fit strip sheets", "--power-of-two"),
        ("fit strip sheets", "--max-width 9"),
        ("fit sheets", "--max-height 9"),
        ("box", "--container 9x9"),
    ],
)
def test_a_flag_that_cannot_be_honoured_is_refused_by_name(cli, commands, flag):
    for command in commands.split():
        cli.refuses(f"{command} {ROOMS[command]} --item 2x2 {flag}", flag.split()[0])


@pytest.mark.parametrize("command", ROOMS)
def test_verify_knows_each_question(cli, command):
    result = cli.json(f"{command} {ROOMS[command]} --item 12x15x3 --item 7x5x2")
    cli.run(["verify", cli.write("short.json", {**result, "placements": result["placements"][1:]})], code=1)
    cli.run(["verify", cli.write("boast.json", {**result, "objective": 1, "bound": 1})], code=1)


@pytest.mark.parametrize(
    "words",
    [
        "strip job.json --container 1000",
        "box job.json",
        "sheets job.json --container 531x517",
    ],
)
def test_a_signal_leaves_the_best_layout_and_a_bound(cli, words):
    cli.run("generate random --items 150 --container 500x500 -o job.json")
    with cli.start(words + " --gap 1 -o result.json --checkpoint ck --checkpoint-every 0.02") as job:
        while not ((cli.folder / "ck").exists() and cli.read("ck").get("placements")):
            assert job.poll() is None
        job.send_signal(signal.SIGINT)
        job.communicate()
    result = cli.read("result.json")
    assert job.returncode == 130
    assert result["bound"] <= result["objective"]
    assert len(result["placements"]) == 150


def test_shards_of_fit_prove_a_no_only_together(cli):
    words = f"fit --container 27x31 --algorithm sweep {squares(13)}"
    for number in (1, 2):
        cli.run(f"{words} --shard {number}/2 -o {number}.json", code=3)
    assert "shard 2/2" in cli.json("merge 1.json", code=3)["reason"]
    assert cli.json("merge 1.json 2.json", code=1)["status"] == "infeasible"


def test_the_manuals_examples_print_what_it_shows(cli):
    (cli.folder / "examples").symlink_to(cli.root / "examples")
    examples = re.findall(
        r"```console\n\$ orthopack (.*?)\n(.*?)```", (cli.root / "docs/questions.md").read_text(), re.S
    )
    assert {words.split()[0] for words, _ in examples} == set(ROOMS)
    for words, shown in examples:
        assert cli.run(words, code=int(shown.startswith("Impossible"))).stdout.startswith(shown)
