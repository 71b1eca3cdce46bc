"""Saving onto a list of stock changes counts and adds offcuts, and loses nothing."""

import csv
import fcntl
import json
import signal
import subprocess
import time
from collections import Counter
from decimal import Decimal

import pytest

RACK = (
    "# Rack by the door\n"
    "SKU,Name,Length,Width,Qty,Price,Location,Notes\n"
    'B-18,Birch,20,10,{},62.5,Bay 2,"from March, dry"\n'
    "B-18L,Long,30,10,0,80,Bay 3,reorder\n"
)
ONTO = "--stock rack.csv --save-stock rack.csv"


def content(cli, name="rack.csv"):
    return (cli.folder / name).read_bytes()


def stock_in(cli, name, flags=""):
    return cli.json(f"convert --item 1x1 --stock {name} {flags}")


def test_only_the_count_changes_and_offcuts_are_added(cli):
    cli.write("rack.csv", RACK.format(5))
    cli.run(f"sheets --item 12x10 {ONTO}")
    assert content(cli).decode() == RACK.format(4) + ",offcut,8,10,1,0,,\n"
    cli.run(f"sheets --item 12x10 --item 8x10 --item 8x10 {ONTO}")
    assert content(cli).decode() == RACK.format(3) + ",offcut,8,10,0,0,,\n"
    cli.run(f"sheets --item 12x10 {ONTO}")
    assert content(cli).decode() == RACK.format(2) + ",offcut,8,10,1,0,,\n"


@pytest.mark.parametrize(
    ("before", "after", "encoding"),
    [
        (
            'Name;Länge;Breite;Anzahl;Preis;Notiz\r\nTür;20;10;"5 Stk";6,5 €;"a\nb"',
            'Name;Länge;Breite;Anzahl;Preis;Notiz\r\nTür;20;10;"4 Stk";6,5 €;"a\nb"\r\noffcut;8,1250;10;1;0;\r\n',
            "cp1252",
        ),
        (
            "\ufeffSize\tQty\tEnabled\r20 x 10\t5\ttrue\r9 x 9\t1\tfalse\r",
            "\ufeffSize\tQty\tEnabled\tCost\r20 x 10\t4\ttrue\t\r9 x 9\t1\tfalse\t\r8.1250 x 10\t1\ttrue\t0\r",
            "utf-16-le",
        ),
        ("Length,Width,Qty\n20,10,\n", "Length,Width,Qty,Cost\n20,10,unlimited,\n8.1250,10,1,0\n", "utf-8"),
        (
            "Material,Thickness,Length,Width,Qty,Cost\nOak / white,,20,10,5,4\n",
            "Material,Thickness,Length,Width,Qty,Cost\nOak / white,,20,10,4,4\nOak / white,-,8.1250,10,1,0\n",
            "utf-8",
        ),
        ("Length,Width\n20,10\n# end\n", "Length,Width,Qty,Cost\n20,10,unlimited,\n# end\n8.1250,10,1,0\n", "utf-8"),
    ],
)
def test_the_delimiter_the_encoding_and_the_line_ends_stay(cli, before, after, encoding):
    cli.write("rack.csv", before.encode(encoding))
    cli.run(f"sheets --item 11.875x10 --no-rotation {ONTO} --encoding cp1252")
    assert content(cli).decode(encoding) == after


@pytest.mark.parametrize(
    "rack",
    [
        "Length,Width,Qty\n200,100,5\n",
        "Length (cm),Width (cm),Qty,Material,Thickness\n20,10,5,ДУБ,18.0\n",
        "Units: cm\nLength,Width,Qty,Material\n20,10,5,Дуб\n",
    ],
)
def test_an_offcut_keeps_its_material_and_unit_in_any_list(cli, rack):
    cli.write("rack.csv", rack)
    cli.write("parts.csv", "Length (mm),Width (mm),Material,Thickness\n120,100,Дуб,18".encode("cp1251"))
    cli.run(f"sheets parts.csv --encoding cp1251 {ONTO}")
    offcut = {
        "width": 8,
        "height": 10,
        "count": 1,
        "cost": 0,
        "material": "ДУБ / 18.0" if "ДУБ" in rack else "Дуб / 18",
    }
    read = cli.json("convert --item 1x1cm --stock rack.csv --unit cm --encoding cp1251")["stock"]
    assert (read[0]["count"], read[1]) == (4, offcut)


@pytest.mark.parametrize("name", ["left.csv", "left.json"])
def test_a_new_file_has_the_notes_and_is_read_whatever_the_flags_for_the_parts(cli, name):
    cli.write("rack.csv", 'Length,Width,Qty,Material,Notes,Stan\n20.125,10,5,Dąb,"=1;+2",ok\n')
    cli.run("sheets --item 12x10mm --stock rack.csv --ignore-stock-column Stan -o plan.json")
    cli.run(f"render plan.json --save-stock {name}")
    read = stock_in(cli, name, "--decimal comma --encoding windows-1252")
    sheet = {"width": Decimal("20.125"), "height": 10, "count": 4, "material": "Dąb"}
    assert (read["unit"], read["stock"][0]) == ("mm", {**sheet, "notes": {"Notes": "=1;+2", "Stan": "ok"}})
    assert (read["stock"][1]["width"], read["stock"][1]["material"]) == (Decimal("8.125"), "Dąb")


def test_the_offcuts_of_a_stored_plan_have_the_lists_material(cli):
    cli.write("parts.csv", "Length,Width,Material\n12,10,Oak")
    cli.run("sheets parts.csv --container 20x10 -o plan.json")
    cli.run("render plan.json --save-stock left.csv")
    assert stock_in(cli, "left.csv")["stock"][1]["material"] == "Oak"


def test_a_json_list_keeps_its_notes_and_its_empty_entries(cli):
    stock = [{"width": 20, "height": 10, "count": count, "notes": {"SKU": str(count)}} for count in (0, 2)]
    cli.write("rack.json", {"stock": stock})
    cli.run("sheets --item 12x10 --stock rack.json --save-stock rack.json")
    assert cli.read("rack.json")["stock"][:2] == [stock[0], {**stock[1], "count": 1}]


@pytest.mark.parametrize(
    ("name", "text", "flags", "cause"),
    [
        ("rack.csv", "2440,1220,5", "--stock rack.csv", "no header"),
        ("rack.csv", "Length Width Qty\n2440 1220 5", "--stock rack.csv", "divided by spaces"),
        ("rack.csv", "Length,Width,Height,Qty\n2440,1220,18,5", "--stock rack.csv", "cannot take"),
        ("rack.csv", RACK.format(5), "--stock 2440x1220x90", "does not list the job's 90 sheets"),
        ("rack.csv", "Name,Phone\nYard,5551234", "--container 2440x1220", "cannot take"),
        ("rack.json", '// mine\n{"stock": [{"width": 2440, "height": 1220}]}', "--stock rack.json", "comments"),
        ("rack.json", '{"items": []}', "--container 2440x1220", '"items"'),
    ],
)
def test_a_list_that_cannot_be_kept_whole_is_refused_before_an_endless_search(cli, name, text, flags, cause):
    cli.run("generate random --items 400 -o job.json")
    cli.refuses(f"sheets job.json {flags} --save-stock {cli.write(name, text)}", cause)
    assert content(cli, name).decode() == text


@pytest.mark.parametrize("left", ["left.csv", "left.json"])
def test_the_same_command_may_run_again_but_another_plan_does_not_replace_what_is_left(cli, left):
    cli.write("rack.csv", RACK.format(5))
    for _ in range(2):
        cli.run(f"sheets --item 12x10 --stock rack.csv --save-stock {left}")
    assert "booked already" in cli.run(f"sheets --item 13x10 --stock rack.csv --save-stock {left}", code=2).stderr
    assert [(entry["width"], entry["count"]) for entry in stock_in(cli, left)["stock"]] == [(20, 4), (8, 1)]


@pytest.mark.parametrize("sheets", ["--container 21x10", "--stock 21x10@9"])
def test_jobs_on_bought_sheets_add_their_offcuts(cli, sheets):
    cli.write("rack.csv", RACK.format(5))
    cli.run(f"sheets --item 12x10 {sheets} --save-stock rack.csv")
    assert content(cli).decode() == RACK.format(5) + ",offcut,9,10,1,0,,\n"
    for width in (12, 12, 13):
        cli.run(f"sheets --item {width}x10 {sheets} --save-stock left.csv")
    assert [(entry["width"], entry["count"]) for entry in stock_in(cli, "left.csv")["stock"][1:]] == [(9, 1), (8, 1)]


def test_a_list_with_no_unit_does_not_take_that_of_a_job_which_has_none_of_its_sheets(cli):
    cli.write("rack.csv", RACK.format(5))
    cli.refuses("sheets --item 20x10 --container 96x48 --unit in --save-stock rack.csv", "states no unit")
    assert content(cli).decode() == RACK.format(5)


def test_sheets_that_differ_only_in_their_defects_are_told_apart_after_a_sort(cli):
    head, poor, good = "Length,Width,Qty,Defects\n", '9,9,1,"0,0,5x9"\n', '9,9,{},"0,0,1x1"\n'
    cli.write("rack.csv", head + poor + good.format(1))
    cli.run("sheets --item 8x9 --stock rack.csv --min-offcut 9x9 -o plan.json")
    cli.write("rack.csv", head + good.format(1) + poor)
    cli.run("render plan.json --save-stock rack.csv")
    assert content(cli).decode() == head + good.format(0) + poor


def test_a_plan_is_booked_last_and_only_once(cli):
    cli.write("rack.csv", RACK.format(5))
    with open("/dev/full", "w") as full, cli.start(f"sheets --item 12x10 {ONTO} -o plan.json", stdout=full) as job:
        said = job.communicate()[1]
    assert (job.returncode, content(cli).decode()) == (2, RACK.format(5))
    advice = said.split("run: orthopack ")[1]
    cli.run(advice)
    assert content(cli).decode().startswith(RACK.format(4))
    assert "booked already" in cli.run(advice, code=2).stderr
    assert content(cli).decode() == RACK.format(4) + ",offcut,8,10,1,0,,\n"


def test_after_an_interrupt_the_list_stays_and_render_books_the_plan(cli):
    cli.run("generate random --items 400 -o job.json")
    rack = "Length,Width,Qty,Stan\n1000,750,{},ok\n801,707,100,ok\n"
    cli.write("rack.csv", rack.format(100))
    with cli.start(f"sheets job.json {ONTO} --ignore-stock-column Stan -o plan.json", stdout=subprocess.DEVNULL) as job:
        while not (cli.folder / "plan.json").exists():
            assert job.poll() is None
            time.sleep(0.02)
        cli.refuses(f"sheets --item 1x1 {ONTO}", "another process")
        job.send_signal(signal.SIGINT)
        said = job.communicate()[1]
    assert (job.returncode, content(cli).decode()) == (130, rack.format(100))
    cli.run(said.split("run: orthopack ")[1])
    left = stock_in(cli, "rack.csv", "--ignore-stock-column Stan")["stock"]
    assert left[0]["count"] + left[1]["count"] == 200 - len(cli.read("plan.json")["sheets"])


def test_the_list_never_passes_the_limit_that_it_is_read_with(cli):
    rows = "".join(f"1,{1 + number / 10**4},{{0}},9\n" for number in range(9999))
    full = "Length,Width,Qty,Cost\n20,10,2,1\n" + rows
    cli.write("rack.csv", full.format(1))
    assert "limit of 10,000" in cli.run(f"sheets --item 12x10 {ONTO}", code=2).stderr
    assert content(cli).decode() == full.format(1)
    cli.write("rack.csv", full.format(0))
    cli.run(f"sheets --item 12x10 {ONTO}")
    assert [entry["count"] for entry in stock_in(cli, "rack.csv")["stock"]] == [1, 1]


def test_offcuts_past_those_that_a_result_lists_are_saved(cli):
    cli.run("sheets --container 10x10 --item 6x6x25001 -q --save-stock left.csv")
    assert sum(entry["count"] for entry in stock_in(cli, "left.csv")["stock"][1:]) == 50_002


def test_the_next_run_clears_a_killed_ones_files_and_leaves_a_live_ones(cli):
    for name in (".orthopack-1.tmp", ".orthopack-2.tmp", "left.csv.lock"):
        cli.write(name, "x")
    with open(cli.folder / ".orthopack-2.tmp", "w") as live:
        fcntl.flock(live, fcntl.LOCK_EX)
        cli.run("sheets --item 1x1 --container 9x9 --save-stock left.csv")
    assert sorted(path.name for path in cli.folder.iterdir()) == [".orthopack-2.tmp", "left.csv"]


def test_text_that_a_spreadsheet_would_run_is_guarded(cli):
    names = ["x;=1+1;y", "＝1+1", "a\n@b", " -1", "a; b - c"]
    cli.write("job.json", {"items": [{"name": name, "width": 1, "height": 1} for name in names]})
    cli.run("fit job.json --container 9x9 -o out.csv")
    with open(cli.folder / "out.csv", encoding="utf-8-sig", newline="") as file:
        written = {row["name"] for row in csv.DictReader(file)}
    assert written == {"x;'=1+1;y", "'＝1+1", "a\n'@b", "' -1", "a; b - c"}


def test_many_jobs_on_one_list_lose_nothing(cli, cases):
    """Some are killed, and some have an output that fails. TEST_SCALE=10 makes them 1,000."""
    head = "# Rack by the door\r\nSKU;Name;Length;Width;Qty;Price;Material;Notes\r\n"
    full = 'O-1;Full;2440;1220;5000;62,5;Oak;"a; b"\r\nA-1;Full;2500;1250;5000;40;Ash;=dry\r\n'
    cli.write("rack.csv", head + full + "A-2;Long;3050;1220;0;80;Ash;\r\n")

    def rows():
        text = content(cli).decode()
        assert text.startswith(head)
        return list(csv.reader(text.splitlines()[2:], delimiter=";"))

    def sheets_in(listed):
        counts = Counter()
        for row in listed:
            counts[row[6], *(Decimal(side.replace(",", ".")) for side in row[2:4])] += int(row[4])
        return +counts

    def after(plan, counts):
        materials = [plan["instance"]["stock"][sheet["stock"]]["material"].title() for sheet in plan["sheets"]]
        counts = counts.copy()
        counts.subtract(
            (material, sheet["width"], sheet["height"])
            for material, sheet in zip(materials, plan["sheets"], strict=True)
        )
        counts.update((materials[offcut["sheet"]], offcut["width"], offcut["height"]) for offcut in plan["offcuts"])
        assert min(counts.values()) >= 0
        return +counts

    seconds, booked = 0.05, Counter()
    for chance in cases(100):
        parts = [
            f"{chance.randint(2000, 12000) / 10},{chance.randint(200, 900)},{chance.randint(1, 3)}" for _ in range(2)
        ]
        material = chance.choice(["oak", "ASH"])
        cli.write("parts.csv", "Length,Width,Qty,Material\n" + "".join(f"{part},{material}\n" for part in parts))
        (cli.folder / "plan.json").unlink(missing_ok=True)
        before, fate, start = rows(), chance.choice(["ends"] * 3 + ["killed", "fails"]), time.monotonic()
        words = f"sheets parts.csv {ONTO} --kerf 3.2 --work-limit 0.1 -q -o plan.json"
        with open("/dev/full" if fate == "fails" else "/dev/null", "w") as out, cli.start(words, stdout=out) as job:
            if fate == "killed":
                time.sleep(chance.random() * seconds)
                job.kill()
            said = job.communicate()[1]
        assert job.returncode in {"ends": [0], "killed": [0, -signal.SIGKILL], "fails": [2]}[fate], said
        if fate == "ends":
            seconds = time.monotonic() - start
        now = rows()
        booked[fate, now != before] += 1
        assert [row[:4] + row[5:] for row in now[: len(before)]] == [row[:4] + row[5:] for row in before]
        if fate == "fails":
            assert now == before
        elif fate == "ends" or now != before:
            plan = json.loads(content(cli, "plan.json"), parse_float=Decimal)
            assert sheets_in(now) == after(plan, sheets_in(before))
    print(dict(booked), len(now), "rows")
    cli.run(f"sheets parts.csv {ONTO} --work-limit 0.3 -o plan.json")
    assert sorted(path.name for path in cli.folder.iterdir()) == ["parts.csv", "plan.json", "rack.csv"]
