"""Whatever in a cut list could change the problem is honoured or refused, and nothing else is refused."""

import pytest

PARTS = [("Lid", 700, 400, 2, True), ("Wall", 600, 300, 3, True)]
HEADER = "Name,Length,Width,Qty\n"
LID, WALL = "Lid,700,400,2\n", "Wall,600,300,3\n"


def with_column(heading, cells):
    return f"Name,Length,Width,Qty,{heading}\nLid,700,400,2,{cells[0]}\nWall,600,300,3,{cells[1]}\n"


@pytest.mark.parametrize(
    ("heading", "cells", "cause"),
    [
        ("Oversize length", (10, 10), "may add to the sizes"),
        ("Saw length", (712, 612), "may be another size"),
        ("Zzz", (705, 605), "may be another size"),
        ("Sets", (4, 4), "may be a count"),
        ("Spare qty", (0, 5), "may be a count"),
        ("Orientation", ("x", "y"), "which parts can turn"),
        ("Zzz", ("yes", "no"), "which parts can turn"),
        ("Notes", ("do not rotate", ""), "which parts can turn"),
        ("Species", ("A", "B"), "materials or thicknesses"),
        ("Colour", ("White", "Anthracite"), "materials or thicknesses"),
        ("Board", ("U702", "W980"), "materials or thicknesses"),
        ("Zzz", ("18 mm", "6 mm"), "materials or thicknesses"),
        ("Notes", ("Oak", "MDF"), "materials or thicknesses"),
        ("Cancelled", ("x", ""), "may switch rows off"),
        ("Kind", ("stock", "part"), "as stock"),
    ],
)
def test_a_column_that_could_matter_is_refused_until_it_is_passed_over(cli, heading, cells, cause):
    content = with_column(heading, cells)
    cli.refuses(["convert", cli.write("list", content)], f'"{heading}"', cause, "--ignore-column")
    assert cli.items(content, f"--ignore-column '{heading}'") == PARTS


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Notes", ("sand well", "")),
        ("Price", (12.5, 8)),
        ("Area", (0.28, 0.18)),
        ("Edge length", (700, 300)),
        ("Cabinet", (4, 7)),
        ("Painted", ("yes", "no")),
        ("Species", ("Oak", "Oak")),
        ("Color", ("red", "#00ff00")),
        ("Finish", ("paint", "oil")),
        ("Sets", (1, 1)),
        ("Saw length", (700, 600)),
        ("Oversize", (0, 0)),
        ("Orientation", ("", "")),
        ("Total length", (1400, 1800)),
    ],
)
def test_a_column_of_no_account_is_passed_over(cli, heading, cells):
    assert cli.items(with_column(heading, cells)) == PARTS


def test_numbers_under_no_are_ids_or_counts(cli):
    assert [row[3] for row in cli.items("No.,Length,Width\n1,70,40\n2,60,30\n3,50,20")] == [1, 1, 1]
    cli.refuses(["convert", cli.write("list", "Length,Width,No.\n70,40,4\n60,30,2")], '"No."', "may be a count")


@pytest.mark.parametrize(
    ("content", "cause", "rows"),
    [
        (f"Stock sheets\n{HEADER}Ply,2500,1250,4\n\nBox\n{HEADER}{LID}{WALL}", "list of stock", "7-"),
        (f"{HEADER}{LID}{WALL}\nSheets\nPly,2500,1250,4\n", "list of stock", "2-3"),
        (f"{HEADER}{LID}{WALL}\nVoorraad\n{HEADER}Ply,2500,1250,4\n", "second table", "1-3"),
        (f"{HEADER}{LID}{WALL}\nWidth,Height,Name,Qty\n9,9,A,1\n", "second table", "2-3"),
        (f"{HEADER}{LID}Stock,2500,1250,4\n{WALL}", "looks like the stock", "2,4"),
        (f"{HEADER}Full sheet,2500,1250,4\n{LID}{WALL}", "looks like the stock", "3-"),
        (f"{HEADER}{LID}Shelf 500x300\n{WALL}", "not written like the other parts", "2,4"),
        (f"{HEADER}{LID}{WALL}6 mm MDF\nBack,700,600,1\n", "another material", "2-3"),
        (f"Door,500,300,2\n{HEADER}{LID}{WALL}", "above the header", "3-4"),
        (f"Base unit x 4\n{HEADER}{LID}{WALL}", "may multiply", "3-"),
        (f"Kerf: 3 mm\n{HEADER}{LID}{WALL}", "--kerf", "3-"),
        (f"Trim 10 mm all round\n{HEADER}{LID}{WALL}", "--margin", "3-"),
        (f"{HEADER}{LID}{WALL}Do not rotate the parts\n", "--no-rotation", "2-3"),
    ],
)
def test_a_line_that_could_matter_is_refused_until_the_rows_are_chosen(cli, content, cause, rows):
    cli.refuses(["convert", cli.write("list", content)], "line ", cause, "--rows")
    assert cli.items(content, f"--rows={rows}") == PARTS


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (f"Kitchen for flat 12\nPrinted 2024-03-05\n{HEADER}{LID}{WALL}", ""),
        (f"Base unit\n{HEADER}{LID}\nWall unit\n{HEADER}{WALL}", ""),
        (f"18 mm birch plywood\n{HEADER}{LID}{WALL}Hardware\nHinge,,,4\n", ""),
        (f"{HEADER}{LID}Wall cabinet 600 x 720\n{WALL}Screws 4x40\n", ""),
        ("|Name|Length|Width|Qty|\n|:--|--:|--:|---|\n|Lid|700|400|2|\n|Wall|600|300|3|", ""),
        (f"{HEADER}{LID}#Door,500,300,2\n{WALL}", ""),
        (f"Kerf: 3 mm\n{HEADER}{LID}{WALL}", "--kerf 3"),
    ],
)
def test_lines_of_no_account_are_skipped(cli, content, flags):
    assert cli.items(content, flags) == PARTS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("hero.png 32x48\ncoin.png 16x16 (6 frames)\ntree.png 64x96", "not written like the other parts"),
        ("2x Side 720x560\nShelf 564x540", "seems to hold a count"),
        (f"{HEADER}Side (x2),720,560,", "seems to hold a count"),
        ("Name,Length,Width\nSide ×2,720,560", "seems to hold a count"),
        ("Name,Length,W x H\nStud,60,2x4", "may be another size"),
        ("Length,Width\n1200,0.6 m", "unlike the lengths in m"),
        ("Length,Width\n1.2,600 mm", "unlike the lengths in mm"),
    ],
)
def test_a_size_or_count_out_of_place_is_refused(cli, content, cause):
    cli.refuses(["convert", cli.write("list", content)], cause)


@pytest.mark.parametrize("names", [("icon@2x", "icon_x2"), ("2x4 stud", "Stud 2 x 4"), ("Sheet 1", "Sheet 2")])
def test_names_that_only_resemble_counts_or_stock(cli, names):
    assert len(cli.items(f"Name,Length,Width\n{names[0]},70,40\n{names[1]},60,30")) == 2


def test_a_material_named_once_for_several_rows_is_refused(cli):
    cli.write("list", "Length,Width,Material\n70,40,Oak\n60,30,\n50,20,Ash")
    cli.refuses("convert list --material Oak", "line 3", "same as above")


def test_ids_without_a_header_are_no_widths(cli):
    cli.refuses(["convert", cli.write("list", "1 70 40\n2 60 30\n3 50 20")], "more like an id", "--columns")


def test_columns_past_the_limit_are_refused(cli):
    content = "width,height," + "note," * 255 + "count\n5,5," + "a," * 255 + "9"
    cli.refuses(["convert", cli.write("list", content)], "256 columns")
    assert cli.items("width,height" + "," * 300 + "\n5,5" + "," * 300) == [(None, 5, 5, 1, True)]


@pytest.mark.parametrize(
    "content", ["10,20,false\n", "10,20,2,no\n30,20,1,yes\n", "10 20 Y\n30 20 N\n", "10;20;1;along\n30;20;2;\n"]
)
def test_without_a_header_a_lock_is_not_taken_for_a_name(cli, content):
    cli.refuses(["convert", cli.write("list", content)], "more like a lock", "--columns")


def test_a_name_may_look_like_an_answer_among_others(cli):
    assert [item[0] for item in cli.items("10,20,N\n30,20,M\n")] == ["N", "M"]
    assert [item[0] for item in cli.items("10,20,X\n")] == ["X"]
    assert cli.items("10,20,no\n", "--columns width,height,rotate") == [(None, 10, 20, 1, False)]
