"""Where a file, the stock, the flags and the defaults meet, nothing is guessed."""

from decimal import Decimal

import pytest

INCHES, CENTIMETRES, BARE = 'Length,Width\n30",23"', "Length (cm),Width (cm)\n72,56", "Length,Width\n720,560"


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        (INCHES, "--container 2440x1220mm --kerf 3", "others are in mm and in"),
        (INCHES, "--container 96x48 --kerf 3mm", "others are in mm and in"),
        (BARE, "--container 96x48in --kerf 3mm", "others are in mm and in"),
        (CENTIMETRES, "--container 2440x1220", "over 10 m"),
        (CENTIMETRES, "--stock 2440x1220", "over 10 m"),
        (BARE, "--container 2.44x1.22m", "over 10 m"),
    ],
)
def test_a_bare_length_is_in_doubt_between_two_units_or_past_ten_metres(cli, content, flags, cause):
    job = f"convert {cli.write('list', content)} {flags}"
    cli.refuses(job, cause, "--unit mm")
    assert cli.json(f"{job} --unit mm")["unit"] == "mm"


def test_one_unit_serves_all_and_zero_needs_none(cli):
    assert cli.json(f"convert {cli.write('list', INCHES)} --container 96x48 --kerf 1/8")["gap"] == Decimal("0.125")
    assert cli.json("convert list --container 2440x1220mm --kerf 0")["items"][0]["width"] == 762


def test_the_unit_of_a_title_is_the_lists_own(cli):
    for title in ("Wymiary w cm", "Размеры в сантиметрах", "Kontakt: cm@example.org", "Maße in Zehntel mm"):
        cli.refuses(f"convert {cli.write('list', title + chr(10) + BARE)} --container 2440x1220mm", title)
    assert cli.json(f"convert {cli.write('list', 'Lista (mm)' + chr(10) + BARE)} --container 9x9mm")["unit"] == "mm"
    for title in ("Units: cm", "单位：厘米"):
        cli.write("list", f"{title}\nLength,Width\n72,56")
        assert cli.json("convert list --unit mm")["items"] == [{"width": 720, "height": 560}]


@pytest.mark.parametrize(
    ("default", "own"),
    [
        ("kerf = 0", {"gap": 5}),
        ("kerf = 3", {"gap": 0}),
        ("margin = 1", {"margin": 2}),
        ("rotation = true", {"rotation": False}),
        ("guillotine = false", {"stages": 2}),
        ("stages = 2", {"guillotine": False}),
        ('container = "50x50"', {}),
        ('unit = "mm"', {"unit": "in"}),
    ],
)
def test_a_default_never_beats_the_jobs_own_setting(cli, default, own):
    cli.write("job.json", {"container": {"width": 99, "height": 9}, "items": [{"width": 5, "height": 4}], **own})
    name, value = default.split(" = ")
    variable = "ORTHOPACK_" + name.replace("kerf", "gap").upper()
    assert cli.json(f"convert job.json --config {cli.write('my.toml', default)}") == cli.json("convert job.json")
    assert cli.json("convert job.json", env={variable: value.strip('"')}) == cli.json("convert job.json")


def test_a_default_holds_where_the_job_is_silent_and_settles_no_doubt(cli):
    cli.write("my.toml", 'kerf = 3\nunit = "mm"\ncontainer = "2440x1220"\ndecimal = "comma"')
    assert cli.json(f"convert {cli.write('list', CENTIMETRES)} --config my.toml")["gap"] == Decimal("0.3")
    assert "container" not in cli.json("convert list --config my.toml --stock 9x9cm")
    assert cli.json("convert list --config my.toml --kerf 1cm")["gap"] == 1
    assert cli.items("w;h\n1.125;2.5", "--config my.toml")[0][1] == Decimal("1.125")
    cli.refuses(f"convert {cli.write('list', '# kerf: 4 mm' + chr(10) + BARE)} --config my.toml", "may state a kerf")


@pytest.mark.parametrize(
    "names",
    [("Дуб", "ДУБ"), ("OAK / 18.0", "Oak / 18"), ("Weiß 18mm", "WEISS  18 mm"), ("Δρυς", "ΔΡΥΣ"), ("Kayın", "KAYIN")],
)
def test_case_does_not_make_two_materials_of_one(cli, names):
    cli.write("job.json", {"items": [{"width": 1, "height": 1, "material": name} for name in names]})
    cli.write("list", "Length,Width,Material\n" + "".join(f"1,1,{name}\n" for name in names))
    for job in ("job.json", "list --each-material"):
        assert cli.json(f"sheets {job} --container 9x9")["objective"] == 1


def test_stock_that_no_part_can_use_is_named(cli):
    cli.write("stock", "Length,Width,Qty,Price,Material\n9,9,2,90,Oak\n8,6,2,0,Oak.\n8,6,1,0,Ash")
    said = cli.run(f"sheets {cli.write('list', 'Length,Width,Material' + chr(10) + '7,5,Oak')} --stock stock").stderr
    assert 'warning: no part can use the stock of "Oak."; if that is "Oak"' in said
    assert 'orthopack: no part can use the stock of "Ash"' in said


def test_a_blank_count_of_stock_is_unlimited_only_for_the_sheet_that_is_bought(cli):
    job = "sheets --item 7x5x12 --stock stock"
    cli.write("stock", "Name,Length,Width,Qty,Price\nFull,24,12,,60\nRest,8,6,1,0")
    assert cli.json(job)["objective"] == 120
    cli.write("stock", "Name,Length,Width,Qty,Price\nFull,24,12,0,60\nHalb,8,6,,5")
    cli.refuses(job, "line 3", '"Qty" is empty')


@pytest.mark.parametrize(
    "words",
    [
        "solve p_items.csv -o p_bins.csv",
        "solve p_items.csv -o p_parameters.csv",
        "sheets list.csv --bins p_bins.csv -o p_parameters.csv",
        "sheets list.csv --bins p_bins.csv --save-stock p_bins.csv",
        "sheets list.csv --container 9x9 --save-stock link.csv",
        "sheets --item 1x1 --stock list.csv -o list.csv",
        "merge plan.json plan.json -o plan.json",
        "compact plan.json -o plan.json",
        "render plan.json --save-stock plan.json",
        "tune --config my.toml -o my.toml",
    ],
)
def test_no_output_overwrites_an_input(cli, words):
    for name in ("p_items.csv", "p_bins.csv", "list.csv"):
        cli.write(name, "WIDTH,HEIGHT\n5,5")
    cli.write("p_parameters.csv", "NAME,VALUE")
    cli.write("my.toml", "threads = 1")
    (cli.folder / "link.csv").hardlink_to(cli.folder / "list.csv")
    cli.run("solve p_items.csv -o plan.json")
    cli.run("solve p_items.csv --start-from plan.json -o plan.json")
    cli.refuses(words, "would overwrite")
