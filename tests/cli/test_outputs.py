import csv
from xml.etree import ElementTree

import ezdxf
import pytest

NAMES = ["</script><img src=//localhost/x>", 'a & "b"', "=1+1", "two\nlines", "\x1b[31m\uffff", "门板 %%c"]


@pytest.fixture
def result(cli):
    items = [{"name": name, "width": 30.5, "height": 20} for name in NAMES]
    items += [{"name": "upright", "width": 5, "height": 110}, {"name": "huge", "width": 500, "height": 1}]
    cli.write("job.json", {"container": {"width": 120, "height": 50}, "unit": "mm", "items": items})
    return cli.json("solve job.json -o a.json -o a.svg -o a.html -o a.csv -o a.dxf")


def test_the_svg_is_to_scale_and_keeps_names_as_text(cli, result):
    pieces = [group for group in ElementTree.parse(cli.folder / "a.svg").iter() if group.get("class") == "piece"]
    assert len(pieces) == 7
    for piece, placement in zip(pieces, result["placements"], strict=True):
        shape = piece.find("{*}rect")
        assert float(shape.get("width")) == pytest.approx(float(placement["width"]) * 1000 / 120, abs=0.01)
        top = 50 - placement["y"] - placement["height"]
        assert float(shape.get("y")) == pytest.approx(20 + float(top) * 1000 / 120, abs=0.01)
        assert (piece.find("{*}path") is not None) == placement["rotated"]
    assert pieces[0].find("{*}title").text.startswith(NAMES[0])


def test_the_csv_runs_no_formula(cli, result):
    with open(cli.folder / "a.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["name"] for row in rows[:4]] == [NAMES[0], NAMES[1], "'=1+1", NAMES[3]]
    assert [row["x"] for row in rows] == [str(placement["x"]) for placement in result["placements"]]


def test_ezdxf_reads_the_same_geometry(cli, result):
    drawing = ezdxf.readfile(cli.folder / "a.dxf")
    assert not drawing.audit().errors
    assert (drawing.dxfversion, drawing.units) == (ezdxf.const.DXF2000, ezdxf.units.MM)
    outlines = drawing.modelspace().query("POLYLINE[layer=='PARTS']")
    for outline, placement in zip(outlines, result["placements"], strict=True):
        x, y, width, height = (float(placement[key]) for key in ("x", "y", "width", "height"))
        assert outline.is_closed
        assert [(point.x, point.y) for point in outline.points()] == [
            (x, y),
            (x + width, y),
            (x + width, y + height),
            (x, y + height),
        ]
    assert drawing.modelspace().query("TEXT")[5].dxf.text == r"\U+95E8\U+677F \U+0025\U+0025c"


def test_render_gives_the_same_files_and_refuses_an_illegal_layout(cli, result):
    cli.run("render a.json -o b.svg -o b.html")
    assert (cli.folder / "b.svg").read_text() == (cli.folder / "a.svg").read_text()
    result["placements"][0]["x"] = 119
    cli.refuses(["render", cli.write("bad.json", result), "-o", "c.svg"], "outside")


def test_a_result_without_a_layout_is_drawn_too(cli):
    cli.write(
        "job.json", {"container": {"width": 1, "height": 1}, "items": [{"width": 2, "height": 2, "min_count": 1}]}
    )
    cli.run("solve job.json -o a.json", code=1)
    cli.run("render a.json -o a.html")
    assert "Impossible, proved" in (cli.folder / "a.html").read_text()


def test_the_summary_has_a_drawing_when_it_fits(cli):
    assert "+---" in cli.run("solve --container 5x5 --item 3x2x4").stdout
    assert "+---" not in cli.run("solve --container 500x500 --item 3x2x4").stdout


def test_pictures_group_equal_sheets_and_the_dxf_has_each(cli):
    words = "sheets --container 100x50 --item 100x50x3 --item 60x40"
    summary = cli.run(words + " -o a.svg -o a.html -o a.dxf -o a.csv").stdout
    for text in (summary, (cli.folder / "a.svg").read_text()):
        assert "Sheets 1-3: 3 alike" in text
        assert "Sheet 4: 48.00% covered" in text
    assert sum(group.get("class") == "piece" for group in ElementTree.parse(cli.folder / "a.svg").iter()) == 2
    space = ezdxf.readfile(cli.folder / "a.dxf").modelspace()
    for layer in ("CONTAINER", "PARTS"):
        assert sorted(next(each.points()).x for each in space.query(f"POLYLINE[layer=='{layer}']")) == [
            0,
            110,
            220,
            330,
        ]
    with open(cli.folder / "a.csv", encoding="utf-8-sig", newline="") as file:
        assert [row["sheet"] for row in csv.DictReader(file)] == ["0", "1", "2", "3"]


def test_the_summary_counts_sheets_from_1_and_gives_sizes_as_listed(cli):
    rows = [line.split() for line in cli.run("sheets --container 30x50 --item 50x30x2").stdout.splitlines()]
    assert [row for row in rows if row[-1:] == ["yes"]] == [[n, "0", "0", "0", "50", "x", "30", "yes"] for n in "12"]


@pytest.mark.parametrize(
    ("height", "unit", "shown"),
    [
        ("23.53125", "in", "23 17/32 in"),
        ("0.5", "in", "1/2 in"),
        ("2.0078125", "in", "2 1/128 in"),
        ("2.00390625", "in", "2.00390625 in"),
        ("2.3", "in", "2.3 in"),
        ("2.05", "mm", "2.05 mm"),
        ("2.5", "mm", "2.5 mm"),
    ],
)
def test_only_exact_fractions_of_an_inch_are_shown_as_fractions(cli, height, unit, shown):
    summary = cli.run(f"strip --container 1 --item 1x{height} --no-rotation --unit {unit}").stdout
    assert f"a height of {shown}." in summary
    assert f"of 1 x {shown}." in summary
