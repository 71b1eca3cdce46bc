import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

CLEAN = [("Lid", 1250, Decimal("400.5"), 2, False), ("Wall", 600, 300, 3, True)]


def items(cli, content, flags=""):
    document = cli.json(["convert", cli.write("list", content), *flags.split()])
    rows = document["items"]
    return [
        (row.get("name"), row["width"], row["height"], row.get("count", 1), row.get("rotate", True)) for row in rows
    ]


@pytest.mark.parametrize(
    "content",
    [
        "name,width,height,count,rotate\nLid,1250,400.5,2,no\nWall,600,300,3,yes",
        "QTY\tHEIGHT\tWidth\tLabel\tCan Rotate (y/n)\r2\t400.5\t1,250\tLid\tN\r3\t300\t600\tWall\tY\r",
        "Zuschnitt\n\nTeil;Länge;Breite;Stück;Maserung\nLid;1.250;400,5;2;ja\n;;;;\nWall;600;300;3;nein\nSumme;1850;700,5;5;",
        "Désignation;Longueur;Largeur;Nombre;Sens du fil\nLid;1\u202f250;400,5;2;oui\nWall;600;300;3;non",
        'Nombre,Largo,Ancho,Cantidad,Girar\nLid,1250,"400,5",2,no\nWall,600,300,3,sí',
        "名称,长度（mm）,宽度（mm）,数量,可旋转\nLid,１２５０,400.5,2,否\nWall,600,300,3,是",
        'sep=|\n"Name"|"Size"|"Qty"|"Rotation"\nLid|1250 x 400.5 mm|2 pcs|NoRotation\nWall|600×300mm|3|AllowRotation',
        '"Sep=",""\n"name","w","h","qty","grain"\n"Lid","1250","400.5","2","1"\n"Wall","600","300","3",""',
        "# part length width qty grain\nLid 1250 400.5 2 length\nWall 600 300 3 none",
        "Part    Length (mm)  Width (mm)  Qty  Oriented\n"
        "Lid     1250         400.5       2    1\nWall    600          300         3    0",
        "Name,L,W,Qty,Rotate,Notes\nLid,125 cm,~400.5 mm,2,,a\nHinge,,,4,,\nWall,0.6m,300mm,3,x,b\nPrinted on Monday",
        "ID,Name,Length,Width,Length - raw,Width - raw,Qty,Grain,Enabled\n1,Lid,1,1,1250,400.5,2,x,true\n"
        "2,Spare,1,1,9,9,1,,false\n3,Wall,1,1,600,300,3,,true",
    ],
    ids=lambda content: repr(content[:25]),
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_one_list_in_many_forms(cli, content, encoding):
    assert items(cli, content.encode(encoding)) == CLEAN


def test_windows_1252_is_read_and_said(cli):
    cli.write("list", "Teil;Länge;Breite\nTür;1;2\n".encode("cp1252"))
    done = cli.run("convert list")
    assert "Tür" in done.stdout
    assert "Windows-1252" in done.stderr


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("720 560 2\n715,5 297", [(None, 720, 560, 2), (None, Decimal("715.5"), 297, 1)]),
        ("Top shelf,720,560,2", [("Top shelf", 720, 560, 2)]),
        ("Top shelf 720x560 2", [("Top shelf", 720, 560, 2)]),
        (
            'w,h\n23 1/2",1\' 1 1/2"\n23-1/2,2 ft\n23½ in,3/4',
            [(None, 23.5, 13.5, 1), (None, 23.5, 24, 1), (None, 23.5, 0.75, 1)],
        ),
        ("w,h\n1 in,10 mm", [(None, Decimal("25.4"), 10, 1)]),
        ("w,h\n23.125,1.200", [(None, Decimal("23.125"), Decimal("1.2"), 1)]),
    ],
)
def test_bare_lists_fractions_and_units(cli, content, expected):
    assert [row[:4] for row in items(cli, content)] == expected


def test_flags_with_units_are_converted_exactly(cli):
    cli.write("list", "width (cm),height (cm)\n60,30")
    document = cli.json("convert list --container 1800x1200mm --gap 0.3")
    assert (document["unit"], document["container"]["width"], document["gap"]) == ("cm", 180, Decimal("0.3"))
    cli.write("list", 'width,height\n10",5"')
    document = cli.json("convert list --container 1000x1000mm --gap 1/8")
    assert (document["unit"], document["items"][0]["width"], document["gap"]) == ("mm", 254, Decimal("3.175"))
    cli.refuses("convert --container 96x48 --item 1x1 --gap 3mm", "--unit")


@pytest.mark.parametrize(
    ("content", "phrases", "flags", "first"),
    [
        ('w,h\n"1,200",600', ["line 2", "--decimal"], "--decimal point", (1200, 600, 1)),
        ("w;h\n1.200;600", ["line 2", "--decimal"], "--decimal comma", (1200, 600, 1)),
        ("length,width,height\n9,8,1", ["three size columns", "--columns"], "--columns width,height", (9, 8, 1)),
        ("w,h,antal\n9,8,3", ['"antal"', "--columns"], "--columns count=antal", (9, 8, 3)),
        ("a,b,c\n9,8,3", ["--columns"], "--columns width=b,height=c", (8, 3, 1)),
        ("2 720 560", ["--columns"], "--columns count,width,height", (720, 560, 2)),
        ("720 560 18 2", ["--columns"], "--columns width,height,-,count", (720, 560, 2)),
        ("w,h,material\n1,2,Oak\n3,4,Ash", ['"Ash", "Oak"', "--material"], "--material ash", (3, 4, 1)),
        ("w,h,thickness\n1,2,18\n3,4,6", ["--material"], "--material 6", (3, 4, 1)),
        ("w,h\n1cm,2mm\n3,4", ["line 3", "--unit"], "--unit mm", (10, 2, 1)),
    ],
)
def test_an_ambiguity_names_the_flag_that_settles_it(cli, content, phrases, flags, first):
    cli.refuses(["convert", cli.write("list", content)], *phrases)
    assert items(cli, content, flags)[0][1:4] == first


@pytest.mark.parametrize(
    ("rows", "phrase"),
    [
        ("A,715,5,297,2,yes", "more cells"),
        ("A,715,29", "ends before"),
        ("A,715,,2,yes", "empty"),
        ("A,wide,297,2,yes", "not a length"),
        ("A,1/3,297,2,yes", "no exact decimal"),
        ("A,231/2,297,2,yes", "proper fraction"),
        ("A,715,297,2.5,yes", "not a count"),
        ("A,715,297,2,maybe", "yes or no"),
        ('"A,715,297,2,yes', "never closed"),
        ("A;715;297;2;yes", "divided differently"),
    ],
)
def test_a_bad_row_is_named(cli, rows, phrase):
    cli.refuses(
        ["convert", cli.write("list", f"name,width,height,count,rotate\nB,1,1,1,no\n{rows}\n")], "line 3", phrase
    )


def test_it_says_how_it_read_the_list(cli):
    done = cli.run("convert -", stdin=b"Title\nname,w (mm),h (mm),note\nA,1,2,\nScrew,,,\n")
    for phrase in (
        'width = "w (mm)"',
        "unit: mm",
        'not used: "note"',
        "line 1: skipped as a title",
        "line 4: skipped as having no size",
    ):
        assert phrase in done.stderr


def workbook(cli, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number}")
        for row in [["Name", "Width", "Height", "Qty", "Rotate"], *rows]:
            sheet.append(row)
    book.save(cli.folder / "book.xlsx")
    return (cli.folder / "book.xlsx").read_bytes()


def test_workbooks(cli):
    rows = [
        ["Lid", 1250, 400.50000000000006, 2, False],
        [],
        ["Wall", "600", 300, 3, True],
        ["Total", None, None, "=SUM(D2:D4)"],
    ]
    assert items(cli, workbook(cli, rows)) == CLEAN
    assert items(cli, workbook(cli, [["X", 1, 1]], rows), "--sheet s1") == CLEAN
    cli.refuses("convert book.xlsx", '"S0", "S1"', "--sheet")
    for cell, cause in ((date(2024, 1, 2), "date"), ("=2*3", "formula")):
        cli.refuses(["convert", cli.write("list", workbook(cli, [["A", cell, 1]]))], "row 2", cause)
    cli.refuses(["convert", cli.write("list", workbook(cli, rows)[:900])], "cut short")


def test_a_workbook_from_libreoffice(cli):
    assert items(cli, (cli.root / "tests" / "data" / "libreoffice.xlsx").read_bytes()) == CLEAN


def test_the_size_limit_holds_for_a_workbook_unpacked(cli):
    with zipfile.ZipFile(cli.folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * (65 << 20))
    cli.refuses("convert bomb.xlsx", "64 MiB")


def test_research_formats(cli):
    def first(content, flags=""):
        document = cli.json(["convert", cli.write("f.txt", content), *flags.split()])
        return document["container"], document["items"][0]

    room, size = {"width": 9, "height": 8}, {"width": 3, "height": 4}
    assert first(" 1\r\n 9 8\r\n 3 4 7\r\n") == (room, {**size, "value": 7})
    assert first("1\n9 8\n3 4 2 7") == (room, {**size, "count": 2, "value": 7})
    assert first("2\n1\n5 5\n1 1 0 1 1\n1\n9 8\n3 4 1 2 7", "--problem 2") == (
        room,
        {**size, "count": 2, "min_count": 1, "value": 7},
    )
    cli.refuses("convert f.txt", "2 problems", "--problem")
    assert first("1\n9 -1\n5 3 4 2 2 0") == ({"width": 9}, {**size, "name": "5", "count": 2})
    cli.refuses(["convert", cli.write("f.txt", "2\n9 8\n3 4 7")], "cut short")
    cli.write("p_items.csv", "ID,WIDTH,HEIGHT,PROFIT,COPIES\n0,3,4,7,2\n")
    cli.write("p_bins.csv", "ID,WIDTH,HEIGHT\n0,9,8\n")
    assert cli.json("solve p_items.csv")["objective"] == 14
    cli.refuses(
        ["solve", "p_items.csv", "--bins", cli.write("two.csv", "ID,WIDTH,HEIGHT\n0,9,8\n1,5,5")],
        "two.csv",
        "--container",
    )
