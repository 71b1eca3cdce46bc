from decimal import Decimal
from pathlib import Path

import pytest

OPENCUTLIST = Path(__file__).parents[1] / "data" / "opencutlist-headers.txt"
CLEAN = [("Lid", 1250, Decimal("400.5"), 2, False), ("Wall", 600, 300, 3, True)]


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
    assert cli.items(content.encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    ("name", "encoding"), [("Tür", "windows-1252"), ("Półka", "windows-1250"), ("Дверь", "KOI8-R")]
)
def test_an_encoding_is_never_guessed(cli, name, encoding):
    content = f"Name;Length;Width\n{name};1;2\n".encode(encoding)
    cli.refuses(["convert", cli.write("list", content)], "line 2 is not text in UTF-8", "--encoding windows-1252")
    assert cli.items(content, f"--encoding {encoding}")[0][0] == name
    assert cli.items(content.decode(encoding).encode("utf-8-sig"), f"--encoding {encoding}")[0][0] == name


@pytest.mark.parametrize("mark", [", ", "; "])
def test_a_space_may_follow_the_delimiter_among_names_and_units_with_spaces(cli, mark):
    rows = ["Name|Length|Width|Qty", "Left side|720 mm|560 mm|2", "Top|564 mm|500 mm|3"]
    items = cli.items("\n".join(rows).replace("|", mark))
    assert [item[:4] for item in items] == [("Left side", 720, 560, 2), ("Top", 564, 500, 3)]


def test_a_code_point_past_the_last_is_no_text(cli):
    cli.refuses(["convert", cli.write("list", b"name,w,h\n\xf4\x90\x80\x80,1,2")], "line 2 is not text")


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
    assert [row[:4] for row in cli.items(content)] == expected


def test_flags_with_units_are_converted_exactly(cli):
    cli.write("list", "width (cm),height (cm)\n60,30")
    document = cli.json("convert list --container 1800x1200mm --gap 3mm")
    assert (document["unit"], document["container"]["width"], document["gap"]) == ("cm", 180, Decimal("0.3"))
    cli.write("list", 'width,height\n10",5"')
    document = cli.json("convert list --container 1000x1000mm --gap 1/8in")
    assert (document["unit"], document["items"][0]["width"], document["gap"]) == ("mm", 254, Decimal("3.175"))
    cli.refuses("convert --container 96x48 --item 1x1 --gap 3mm", "--unit")


@pytest.mark.parametrize(
    ("content", "phrases", "flags", "first"),
    [
        ('w,h\n"1,200",600', ["line 2", "--decimal"], "--decimal point", (1200, 600, 1)),
        ("w;h\n1.200;600", ["line 2", "--decimal"], "--decimal comma", (1200, 600, 1)),
        (
            "length,width,height\n9,8,1",
            ["three size columns", "--columns"],
            "--columns width,height,thickness",
            (9, 8, 1),
        ),
        ("w,h,antal\n9,8,3", ['"antal"', "--columns"], "--columns count=antal", (9, 8, 3)),
        ("a,b,c\n9,8,3", ["--columns"], "--columns width=b,height=c,count=a", (8, 3, 9)),
        ("2 720 560", ["--columns"], "--columns count,width,height", (720, 560, 2)),
        ("720 560 18 2", ["--columns"], "--columns width,height,-,count", (720, 560, 2)),
        ("w,h,material\n1,2,Oak\n3,4,Ash", ['"Ash", "Oak"', "--material"], "--material ash", (3, 4, 1)),
        ("w,h,thickness\n1,2,18\n3,4,6", ["--material"], "--material 6", (3, 4, 1)),
        ("w,h\n1cm,2mm\n3,4", ["line 3", "--unit"], "--unit mm", (10, 2, 1)),
    ],
)
def test_an_ambiguity_names_the_flag_that_settles_it(cli, content, phrases, flags, first):
    cli.refuses(["convert", cli.write("list", content)], *phrases)
    assert cli.items(content, flags)[0][1:4] == first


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


@pytest.mark.parametrize("entry", OPENCUTLIST.read_text().splitlines(), ids=lambda entry: entry.split()[0])
def test_opencutlist_in_each_language(cli, entry):
    content = (
        f"{entry.split(' ', 1)[1]}\n"
        "A;Side;4;730 mm;570 mm;19 mm;722 mm;562 mm;19 mm;0,41 m²;Panel;Elm\n"
        "B;Back;1;908 mm;608 mm;19 mm;900 mm;600 mm;19 mm;0,54 m²;Panel;Ash\n"
    )
    assert cli.items(content, "--material Elm") == [("Side", 730, 570, 4, True)]
    cli.refuses("convert list", '"Ash / 19 mm", "Elm / 19 mm"')


def test_a_part_number_is_no_name(cli):
    content = 'Part #,Sub-Assembly,Description,Copies,Thickness(T),Width(W),Length(L)\n1,Body,Side,4,1/2",9 1/4",30"'
    assert cli.items(content) == [("Side", 30, Decimal("9.25"), 4, True)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("length (in),width (in),height (in)", "6.00,2.00,0.25"),
        ("length (in),width (in),height (in)", "0.25,6.00,2.00"),
        ("X (in),Y (in),Z (in)", "6,0.25,2"),
    ],
)
def test_of_three_sides_one_is_the_thickness(cli, header, row):
    assert cli.items(f"count,{header},names\n3,{row},Slat") == [("Slat", 6, 2, 3, True)]


def test_a_third_side_tells_materials_apart(cli):
    content = "length,width,height\n700,18,300\n6,500,400"
    cli.refuses(["convert", cli.write("list", content)], '"18", "6"', "--material")
    assert cli.items(content, "--material 6") == [(None, 500, 400, 1, True)]


def test_the_grain_words_fixed_and_mixed(cli):
    assert cli.items("Width,Height,Grain\n70,50,mixed\n90,40,fixed") == [
        (None, 70, 50, 1, True),
        (None, 90, 40, 1, False),
    ]


@pytest.mark.parametrize(
    ("header", "grain", "sides"),
    [
        ("Length,Width", "v", (90, 40)),
        ("Length,Width", "h", (40, 90)),
        ("Width,Height", "v", (40, 90)),
        ("Width,Height", "h", (90, 40)),
        ("Length,Width", "along", (90, 40)),
        ("Length,Width", "across", (40, 90)),
        ("Length,Width", "width", (40, 90)),
    ],
)
def test_a_grain_direction_locks_a_part_and_says_how_it_lies(cli, header, grain, sides):
    assert cli.items(f"{header},Grain direction\n90,40,{grain}") == [(None, *sides, 1, False)]
    cli.run("fit list --container 100x50", code=0 if sides == (90, 40) else 1)


@pytest.mark.parametrize("content", ["width (px),height (px)\n32,16", "width,height\n32px,16 px", "32x16px"])
def test_pixels(cli, content):
    document = cli.json(["convert", cli.write("list", content), "--container", "64x64px"])
    assert (document["unit"], document["items"]) == ("px", [{"width": 32, "height": 16}])
    cli.refuses("convert list --container 64x64mm", "px")


def test_a_total_quantity_outranks_the_count_for_one_cabinet(cli):
    assert cli.items("Length,Width,Qty,Total Quantity\n70,50,2,6")[0][3] == 6
    cli.refuses(["convert", cli.write("list", "Length,Width,Qty,Total Quantity\n70,50,4,6")], '"Qty"')


@pytest.mark.parametrize("wanted", ["35", "35.0", "35.00", "35mm"])
def test_a_thickness_is_chosen_as_a_number(cli, wanted):
    content = "Length,Width,Thickness\n70,50,35.0\n60,40,18.0\n50,30,35"
    assert [row[1] for row in cli.items(content, f"--material {wanted}")] == [70, 50]


def test_a_title_states_the_unit(cli):
    cli.write("list", "Units: cm\nLength,Width\n70,50")
    assert cli.json("convert list --container 1000x1000mm")["container"]["width"] == 100


def test_an_encoding_that_holds_back_its_last_letter(cli):
    cli.write("list", "Length,Width\n700 mm,400 mm")
    assert cli.json("convert list --encoding CP1258")["items"] == [{"width": 700, "height": 400}]
    cli.run("fit list --encoding CP1258 --container 2440x1220")


@pytest.mark.parametrize(
    "content",
    [
        '[{"name": "Total", "width": 96, "height": 48}, {"width": 16, "height": 16, "count": 1}]',
        '[{"w": 96, "h": 48, "rotate": true}, {"w": 16, "h": 16, "rotate": false}]',
        "// sprites\n[[96, 48], [16, 16]]",
        '["96x48", "16x16"]',
        "96 , 48 , 1\n16 , 16 , 1",
    ],
)
def test_a_json_array_or_a_spaced_list_of_sizes(cli, content):
    assert cli.json(["box", cli.write("sprites", content)])["objective"] == 5376


@pytest.mark.parametrize(
    ("content", "phrase"),
    [('[{"w": 9, "h": 4, "pad": 2}]', '"pad"'), ('[{"w": 9, "h": 4}, {"name": "a"}]', "row 2"), ("[[[1]]]", "row 1")],
)
def test_a_json_array_is_accounted_for_like_any_list(cli, content, phrase):
    cli.refuses(["box", cli.write("sprites", content)], phrase)
