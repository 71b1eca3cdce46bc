"""Rows in memory mean what they would in a file, and none is changed or dropped in silence."""

import decimal
import random
import re
from collections import namedtuple
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import orthopack
from orthopack import Item

BARE = [(70.1, 30, 2), (0.3, 45, 1)]
COLUMNS = {"Length": [70.1, 0.3], "Width": [30, 45], "Qty": [2, 1]}
FRAME = pd.DataFrame(COLUMNS)
STRUCTURED = np.array(BARE, dtype=[("width", "f4"), ("height", "i8"), ("count", "u1")])


def items(rows, /, **keywords):
    return list(orthopack.load_instance(rows, **keywords).items)


@pytest.mark.parametrize(
    "rows",
    [
        BARE,
        iter(BARE),
        [(Fraction(701, 10), decimal.Decimal("3E1"), 2.0), ("0.3", np.int16(45), np.float32(1))],
        [("Length", "Width", "Qty"), *BARE],
        [namedtuple("Part", "count width height")(count, *sides) for *sides, count in BARE],
        COLUMNS,
        {name: np.array(cells, dtype="f4") for name, cells in COLUMNS.items()},
        FRAME,
        FRAME[["Qty", "Width", "Length"]],
        FRAME.astype("float32"),
        FRAME.astype({"Length": "Float32", "Qty": "Int64"}),
        FRAME.set_index(["Length", "Width"]),
        FRAME.to_dict("records"),
        [row for _, row in FRAME.iterrows()],
        pd.DataFrame(BARE),
        np.array(BARE),
        np.array(BARE, dtype="f4"),
        STRUCTURED,
    ],
)
def test_every_kind_of_table_gives_the_same_items(rows):
    assert items(rows) == [Item(*row) for row in BARE]


def test_headings_have_their_roles():
    rows = [
        {"Label": "a", "Length (cm)": 7, "Width (cm)": 3, "Grain": np.True_, "Material": "Oak"},
        {"Label": None, "Length (cm)": 5, "Width (cm)": 2, "Grain": False, "Material": "Oak"},
        {"Label": "c", "Length (cm)": 1, "Width (cm)": 1, "Grain": None, "Material": "Ash"},
    ]
    expected = [Item(70, 30, name="a", rotate=False, material="Oak"), Item(50, 20, material="Oak")]
    assert items(pd.DataFrame(rows), material="Oak", unit="mm") == expected


def test_columns_may_be_stated():
    frame = pd.DataFrame({"a": [2], "b": [50], "c": [40]})
    for rows, columns in (
        (frame, "count,width,height"),
        (frame, "width=b,height=c,count=a"),
        ([(2, 50, 40)], "count,width,height"),
    ):
        assert items(rows, columns=columns) == [Item(50, 40, 2)]
    assert items([(5, 4, False)], columns="width,height,rotate") == [Item(5, 4, rotate=False)]


def test_names_stay_text():
    names = ["a, b", 'say "hi"', "two\nlines", "侧板 é", "a;b\tc|d", "=1+1", "1,200", "sep=;", "`gap = 1`"]
    assert [item.name for item in items([{"name": name, "width": 9, "height": 4} for name in names])] == names


def test_numbers_are_exact_whatever_the_decimal_mark_or_context():
    chance = random.Random(1)
    sides = [(chance.randint(1, 10**6) / 1000, Fraction(chance.randint(1, 10**5), 8)) for _ in range(200)]
    with decimal.localcontext(prec=2):
        read = items([{"width": width, "height": height} for width, height in sides], decimal="comma")
    assert [(item.width, Fraction(item.height)) for item in read] == [(decimal.Decimal(str(w)), h) for w, h in sides]
    assert items([{"width": "1,5", "height": 1.125}]) == [Item(1.5, 1.125)]


def test_pairs_are_never_taken_for_a_container_or_an_id():
    assert items([(1, 50), (2, 40), (3, 30)]) == [Item(1, 50), Item(2, 40), Item(3, 30)]


@pytest.mark.parametrize("missing", [None, float("nan"), np.float32("nan"), pd.NA])
def test_a_missing_count_is_one_with_a_warning(missing):
    with pytest.warns(orthopack.OrthopackWarning, match="row 1: taken as 1"):
        assert items({**COLUMNS, "Qty": [2, missing]}) == [Item(*row) for row in BARE]


@pytest.mark.parametrize("name", ["Total", "# door", "// door", "Stock"])
def test_every_row_is_a_part_whatever_its_name(name):
    rows = [("two\nlines", 9, 8), (name, 9, 8), ("last", 1, 1)]
    for table in (rows, pd.DataFrame(rows, columns=["name", "width", "height"])):
        assert [item.name for item in items(table)] == [row[0] for row in rows]


@pytest.mark.parametrize("row", [("door", None, None), ("door", 0, 0)])
def test_a_row_without_a_size_is_refused(row):
    with pytest.raises(orthopack.Error, match='row 1: "width" is'):
        items(pd.DataFrame([("two\nlines", 9, 8), row], columns=["name", "width", "height"]))


def test_each_column_is_used_or_carried_or_asked_about():
    rows = [{"width": 5, "height": 4, "Cabinet": "sink", "Kolor, 2": kolor} for kolor in ("Biały", "Grafit")]
    with pytest.raises(orthopack.Error, match="add `columns='material=4'` `each_material=True`"):
        items(rows)
    assert [item.material for item in items(rows, columns=["material=4"], each_material=True)] == ["Biały", "Grafit"]
    assert items(rows, ignore_column=4)[0].notes == {"Cabinet": "sink", "Kolor, 2": "Biały"}


class OtherFrame(list):
    """Iterates over its columns, as a Polars frame does."""

    columns = ["width", "height"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "no rows"),
        ([(5, 4), (True, 4)], "row 1 holds True or False"),
        ([(5, 4, False)], "row 0 holds True or False"),
        ({"width": [5, True], "height": [4, 4]}, 'row 1: "width": "true" is not a length'),
        ({"width": [5, np.nan], "height": [4, 4]}, 'row 1: "width" is empty'),
        ({"width": [5, np.inf], "height": [4, 4]}, "not a length"),
        ({**COLUMNS, "Qty": [2.5, 1]}, "not a count"),
        ({**COLUMNS, "Qty": [-np.inf, 1]}, "not a number"),
        ({**COLUMNS, "Qty": [2]}, "differ in length"),
        ([(Fraction(1, 3), 1)], "no exact decimal"),
        ([{"width": 5, "height": 4, "cuont": 3}], "`columns='count=cuont'`"),
        ([{"width": "1,200", "height": 4}], "`decimal='comma'`"),
        (pd.DataFrame({"a": [50], "b": [40]}), "the headings do not name two sizes"),
        (pd.DataFrame([[50, 40, 1]], columns=["500", "500.1", "2"]), "do not name two sizes"),
        (pd.DataFrame([[5, 4]], columns=[720, 560]), "heading is 720"),
        (pd.DataFrame([[5, 4, 3]], columns=["width", "height", "width"]), "`ignore_column='3'`"),
        ({**COLUMNS, "Qty": [1, None]}, "leave out those rows"),
        ([(5, 4), {"width": 5, "height": 4}], "write all alike"),
        ([Item(5, 4), (5, 4)], "all rows alike"),
        (np.array([5, 4]), "row 0 is"),
        ({(5, 4)}, "a list of rows"),
        (OtherFrame([(5, 6), (4, 3)]), "not from pandas"),
        ([("a\0", 5, 4)], "NUL"),
    ],
)
def test_unclear_rows_are_refused(rows, message):
    with pytest.raises(orthopack.Error, match=re.escape(message)):
        items(rows)


def test_settings_for_files_are_refused():
    with pytest.raises(orthopack.Error, match="`rows` applies to files"):
        items(BARE, rows="1-2")
