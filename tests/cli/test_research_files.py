"""Benchmark files, and PackingSolver's jobs."""

from decimal import Decimal

import pytest

ROOM, SIZE = {"width": 9, "height": 8}, {"width": 3, "height": 4}
CLASS_FILE = """\
    2        PROBLEM CLASS
    {items}        N. OF ITEMS
    {number}    {number}   RELATIVE AND ABSOLUTE N. OF INSTANCE
    8   12   HBIN,WBIN
    {first}   H(I),W(I),I=1,...,N
"""


def first(cli, content, flags=""):
    document = cli.json(["convert", cli.write("f.txt", content), *flags.split()])
    return document["container"], document["items"][0]


@pytest.mark.parametrize(
    ("content", "room", "item"),
    [
        (" 1\r\n 9 8\r\n 3 4 7\r\n", ROOM, {**SIZE, "value": 7}),
        ("2\n9 8\n3 4 12\n1 2 3", ROOM, {**SIZE, "value": 12}),
        ("1\n9 8\n3 4 2 7", ROOM, {**SIZE, "count": 2, "value": 7}),
        ("1\n9 -1\n5 3 4 2 2 0", {"width": 9}, {**SIZE, "name": "5", "count": 2}),
        ("2\n9 8\n3 4\n5 6", ROOM, SIZE),
        ("9 8\n2\n3 4\n5 6", ROOM, SIZE),
        ("2\n9\n3 4\n5 6", {"width": 9}, SIZE),
        ("9\n2\n3 4\n5 6", {"width": 9}, SIZE),
        ("2\n9 8\n0 3 4\n1 5 6", ROOM, {**SIZE, "name": "0"}),
        ("3\n9 8\n1\t3\t4\n2\t5\t6\n3\t2\t2\n", ROOM, {**SIZE, "name": "1"}),
    ],
)
def test_the_layout_is_found(cli, content, room, item):
    assert first(cli, content) == (room, item)


def test_ids_are_no_widths(cli):
    assert cli.json(["strip", cli.write("f", "3\n9 9\n1 9 5\n2 7 2\n3 2 2"), "--no-rotation"])["objective"] == 7


def test_plain_sizes(cli):
    assert cli.json(["solve", cli.write("f", "3\n14 9\n10 9\n2 9\n5 5"), "--no-rotation"])["objective"] == 108


@pytest.mark.parametrize(
    ("content", "flags", "item"),
    [
        ("2\n9 8\n1 3 4\n2 5 6", "--format id-w-h", {**SIZE, "name": "1"}),
        ("2\n9 8\n1 3 4\n2 5 6", "--format gcut", {"width": 1, "height": 3, "value": 4}),
        ("3\n9 8\n1 3 40\n2 5 60\n3 4 50", "--format gcut", {"width": 1, "height": 3, "value": 40}),
        ("2\n90 80\n30 40 2\n50 60 1", "--columns width,height,count", {"width": 30, "height": 40, "count": 2}),
        ("2\n9 8\n3 4 12 2\n5 6 30 1", "--columns width,height,value,count", {**SIZE, "value": 12, "count": 2}),
    ],
)
def test_where_two_layouts_fit_the_user_is_asked(cli, content, flags, item):
    cli.refuses(["convert", cli.write("f.txt", content)], "more than one layout", flags)
    assert first(cli, content, flags)[1] == item


@pytest.mark.parametrize(
    ("content", "phrase"),
    [
        ("2\n9 8\n3 4 7", "cut short"),
        ("1\n9 8\n3 4\n5 6", "none of the known layouts"),
        ("1\n9 8\n1 2 3 4 5 6 7", "none of the known layouts"),
        ("1\n9 8\n3 4 2 0 12", "none of the known layouts"),
        ("Title\n1\n9 8\n3 4 0 2 12", "none of the known layouts"),
        ("2\n9 8 7\n3 4\n5 6", "none of the known layouts"),
        ("1 3\n40 70\n21 22 1\n31 13 2\n9 35 3", "no known benchmark layout"),
    ],
)
def test_a_file_in_no_known_layout_is_refused(cli, content, phrase):
    cli.refuses(["solve", cli.write("f.txt", content), "--container", "100x100"], phrase)


def test_a_collection_of_or_library(cli):
    item = {**SIZE, "count": 2, "min_count": 1, "value": 7}
    assert first(cli, "2\n1\n5 5\n1 1 0 1 1\n1\n9 8\n3 4 1 2 7", "--problem 2") == (ROOM, item)
    cli.refuses("convert f.txt", "2 problems", "--problem")


def test_a_class_file_has_heights_first(cli):
    one = CLASS_FILE.format(items=3, number=1, first="4   11") + "    3    3\n    9    2\n\n"
    assert cli.json(["solve", cli.write("f.2bp", one), "--no-rotation"])["objective"] == 53
    two = one + CLASS_FILE.format(items=1, number=2, first="4    3")
    assert first(cli, two, "--problem 2") == ({"width": 12, "height": 8}, SIZE)
    cli.refuses("convert f.txt", "2 problems", "--problem")
    cli.refuses("convert f.txt --problem 3", "2 problems")


def dataset(objects=({"Length": 9, "Height": 8, "Stock": None, "Cost": 72},), **item):
    return {"Name": "n", "Objects": objects, "Items": [{"Length": 3, "Height": 4, "DemandMax": None, **item}]}


def test_or_datasets(cli):
    assert cli.json(["solve", cli.write("f.json", dataset(Demand=3, Value=14))])["objective"] == 42
    assert first(cli, dataset(Demand=1, DemandMax=3)) == (ROOM, {**SIZE, "count": 3, "min_count": 1})
    cli.refuses("sheets f.txt", "range of copies")
    cli.refuses(["solve", cli.write("f.json", dataset(Demand=7, DemandMax=40))], "overfill", "DemandMax")
    cli.refuses(["solve", cli.write("f.json", dataset(Defects=[]))], '"Defects"')
    cli.run(["sheets", cli.write("f.json", dataset([{"Length": 3, "Height": 4, "Stock": 2}], Demand=3))], code=1)
    several = dataset([{"Length": 9, "Height": 8}, {"Length": 5, "Height": 5}])
    cli.refuses(["solve", cli.write("f.json", several)], "several bins", "--container")
    assert cli.json("sheets f.json")["objective"] == 25


def job(cli, items="ID,WIDTH,HEIGHT,COPIES\n0,6,6,3", bins="ID,WIDTH,HEIGHT\n0,6,6", **others):
    for name, content in {"items": items, "bins": bins, **others}.items():
        cli.write(f"p_{name}.csv", content)
    return "p_items.csv"


def test_a_packingsolver_job(cli):
    items = job(cli, "ID,WIDTH,HEIGHT,PROFIT,COPIES\n0,3,4,7,2\n", "ID,WIDTH,HEIGHT\n0,9,8\n")
    assert cli.json(["solve", items])["objective"] == 14
    cli.write("two.csv", "ID,WIDTH,HEIGHT\n0,9,8\n1,5,5")
    cli.refuses(["solve", items, "--bins", "two.csv"], "two.csv", "several bins", "--container")


def test_cost_and_stack_id_are_no_counts(cli):
    items = job(cli, "ID,WIDTH,HEIGHT,STACK_ID\n0,5,5,3", "ID,WIDTH,HEIGHT,COST\n0,12,11,132")
    assert cli.json(["solve", items])["objective"] == 25


def test_defects_are_blocked_areas(cli):
    assert cli.json(["solve", job(cli, defects="ID,BIN,X,Y,WIDTH,HEIGHT\n")])["objective"] == 36
    items = job(cli, defects="ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,2,2,1,1")
    assert cli.json(["solve", items])["objective"] == 0
    cli.refuses(f"solve {items} --container 9x9", "p_defects.csv", "--blocked")
    trimmed = cli.json(["convert", job(cli, bins="ID,WIDTH,HEIGHT,LEFT_TRIM\n0,9,6,2.5")])["container"]
    assert trimmed["blocked"] == [{"x": 0, "y": 2, "width": Decimal("0.5"), "height": 1}]
    cli.write("q_items.csv", "WIDTH,HEIGHT\n1,1")
    cli.write("q_bins.csv", "WIDTH,HEIGHT\n2000,9")
    cli.write("q_defects.csv", "BIN;X;Y;WIDTH;HEIGHT\n0;1.200;1;2,5;1")
    assert cli.json("convert q_items.csv")["container"]["blocked"][0]["x"] == 1200
    cli.refuses(["solve", job(cli, bins="ID,WIDTH,HEIGHT\n1,6,6")], "ids must count from 0")
    cli.refuses(["solve", job(cli, parameters="NAME,VALUE\ncut_through_defects,0")], "no cut may cross")
    cli.refuses(["solve", job(cli, defects="ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,2,2,1,1")], "bin 1", "not listed")


def test_bins_of_several_sizes_are_the_stock(cli):
    bins = "ID,WIDTH,HEIGHT,COST,COPIES\n0,6,6,2,1\n1,12,6,-1,-1\n2,7,6,1,5"
    items = job(cli, bins=bins, defects="ID,BIN,X,Y,WIDTH,HEIGHT\n0,2,3,3,1,1")
    assert cli.json(["sheets", items])["objective"] == 2 + 72


def test_bins_of_one_size_keep_their_different_costs(cli):
    assert cli.json(["sheets", job(cli, bins="ID,WIDTH,HEIGHT,COST,COPIES\n0,6,6,50,9\n1,6,6,2,9")])["objective"] == 6


def test_a_limited_stock_can_run_out(cli):
    items = job(cli, bins="ID,WIDTH,HEIGHT,COPIES\n0,6,6,2")
    assert cli.json(["sheets", items], code=1)["status"] == "infeasible"
    cli.refuses(["solve", items], "several bins")
    assert cli.json(f"sheets {items} --container 6x6")["objective"] == 3
    for bins in ("ID,WIDTH,HEIGHT\n0,6,6", "ID,WIDTH,HEIGHT,COPIES\n0,6,6,3", "ID,WIDTH,HEIGHT,COPIES\n0,6,6,-1"):
        assert cli.json(["sheets", job(cli, bins=bins)])["objective"] == 3


@pytest.mark.parametrize("side", ["LEFT", "RIGHT", "BOTTOM", "TOP"])
def test_a_trim_takes_room(cli, side):
    items = job(cli, "WIDTH,HEIGHT\n6,6", f"WIDTH,HEIGHT,{side}_TRIM\n6,6,1")
    assert cli.json(["fit", items], code=1)["status"] == "infeasible"
    cli.run(["fit", job(cli, "WIDTH,HEIGHT\n6,5", f"WIDTH,HEIGHT,{side}_TRIM\n6,6,1")])


def test_the_least_trim_is_the_margin(cli):
    bins = "WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM,LEFT_TRIM_TYPE\n30,20,3,1,1,1.5,H"
    document = cli.json(["convert", job(cli, bins=bins)])
    assert (document["container"], document["margin"]) == ({"width": 28, "height": Decimal("19.5")}, 1)


def test_cut_thickness_is_the_kerf(cli):
    items = job(cli, bins="WIDTH,HEIGHT\n18,6", parameters="NAME,VALUE\nobjective,knapsack\ncut_thickness,1")
    assert cli.json(["fit", items], code=1)["status"] == "infeasible"
    cli.run(f"fit {items} --kerf 0")
    assert cli.json(["convert", job(cli, parameters="NAME;VALUE\ncut_thickness;1,5")])["gap"] == Decimal("1.5")
    cli.refuses(["convert", job(cli, parameters="NAME,VALUE\ncut_thickness,1,5")], "one number")


@pytest.mark.parametrize(
    ("files", "phrase"),
    [
        ({"parameters": "NAME,VALUE\nnumber_of_stages,3"}, "guillotine cuts"),
        ({"parameters": "NAME,VALUE\nunloading_constraint,IncreasingX"}, "restricts the layout"),
        ({"bins": "WIDTH,HEIGHT,MAXIMUM_WEIGHT\n6,6,50"}, "MAXIMUM_WEIGHT"),
    ],
)
def test_other_rules_of_a_job_are_refused_by_name(cli, files, phrase):
    cli.refuses(["solve", job(cli, **files)], phrase)


def test_the_first_line_may_count_copies(cli):
    text = "5\n10 10\n4 10 2 40\n2 5 3 11"
    for flags in ("", "--format cgcut"):
        assert cli.json(f"solve {cli.write('f.txt', text)} --no-rotation {flags}")["objective"] == 102
    assert first(cli, "5\n9 8\n3 4 2\n5 6 3") == (ROOM, {**SIZE, "count": 2})
    assert first(cli, "5\n9 8\n3 4 12 2\n5 6 30 3") == (ROOM, {**SIZE, "count": 2, "value": 12})
    cli.refuses(["solve", cli.write("f.txt", text.replace("5\n", "6\n", 1))], "cut short")


def test_a_comment_that_states_a_setting_is_in_doubt(cli):
    assert first(cli, "# 1 item, class 7\n1\n9 8\n3 4") == (ROOM, SIZE)
    cli.refuses(["solve", cli.write("f.txt", "# no rotation\n1\n9 8\n3 4")], "--no-rotation")


MCNC = "Outline: 120 100\nNumBlocks: 3\nNumTerminals: 1\n\nalu 60 50\nram 60 100\nrom 60 50\n\nVDD terminal 0 50\n"
GSRC = """UCSC blocks 1.0
# Created : Fri Dec 08 2000
NumSoftRectangularBlocks : 0
NumHardRectilinearBlocks : 2
NumTerminals : 1

sb0 hardrectilinear 4 (0, 0) (0, 33) (43, 33) (43, 0)
sb1 hardrectilinear 4 (5, 1) (5, 34) (25, 34) (25, 1)
p1 terminal
"""


def test_floorplans_give_their_blocks(cli):
    assert "nets are not used" in cli.run(["fit", cli.write("chip", MCNC)]).stderr
    assert cli.json(["box", cli.write("chip", GSRC)])["objective"] == 2079


@pytest.mark.parametrize(
    ("content", "phrase"),
    [
        (MCNC.replace("rom 60 50", ""), "cut short"),
        (MCNC.replace("rom 60 50", "rom 60 50 2"), "line 7"),
        (MCNC.replace("NumTerminals", "Spacing"), "line 3"),
        (GSRC.replace("(43, 0)", "(40, 0)"), "no rectangle"),
        (GSRC + "sb2 softrectangular 100 0.3 3", "may change its shape"),
    ],
)
def test_a_floorplan_with_more_than_rectangles_is_refused(cli, content, phrase):
    cli.refuses(["box", cli.write("chip", content)], phrase)
