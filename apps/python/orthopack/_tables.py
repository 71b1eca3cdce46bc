"""Finds the headings and cells of rows in memory: lists, dicts of columns, DataFrames and NumPy arrays."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ._messages import Error
from ._values import is_number, refusal


class Table(NamedTuple):
    headings: list[str] | None
    rows: list[Sequence[object]]


def is_series(value: Any) -> bool:
    """Whether it is a row or a column: several values in order."""
    if isinstance(value, str | bytes | bytearray):
        return False
    return isinstance(value, Sequence) or getattr(value, "ndim", None) == 1


def _headed(labels: list[Any], rows: Iterable[Sequence[object]]) -> Table:
    # A DataFrame made from bare rows numbers its columns.
    if all(is_number(label) and label == at for at, label in enumerate(labels)):
        return Table(None, list(rows))
    for label in labels:
        if not isinstance(label, str):
            raise refusal("a column's heading", label, "text, such as 'width'")
    return Table(labels, list(rows))


def from_columns(columns: Iterable[tuple[object, Any]]) -> Table:
    # Iterating a Series itself would widen float32, and 0.1 would become 0.10000000149.
    cells = [(label, list(getattr(column, "array", column))) for label, column in columns]
    if len({len(column) for _, column in cells}) > 1:
        lengths = ", ".join(f"{label!r} has {len(column)}" for label, column in cells)
        raise Error(f"the columns differ in length: {lengths}; give each a value for every row")
    return _headed([label for label, _ in cells], zip(*(column for _, column in cells), strict=True))


def from_frame(frame: Any) -> Table:
    """By columns, since a row of a DataFrame has one type for all its cells."""
    if not hasattr(frame, "iloc"):
        raise Error(f"a {type(frame).__name__} that is not from pandas is not read; give its rows as a list of dicts")
    # After set_index() or groupby(), the index holds columns of the list.
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return from_columns([*frame.items(), *((name, frame.index.get_level_values(name)) for name in levels)])


def _named_cells(row: Any) -> Mapping[object, object] | None:
    if hasattr(row, "keys"):
        keys = list(row.keys())
        if len(set(keys)) < len(keys):
            raise Error(f"a row has the headings {keys}, and one is repeated; remove it")
        return {key: row[key] for key in keys}
    names = getattr(row, "_fields", None) or getattr(getattr(row, "dtype", None), "names", None)
    return dict(zip(names, row, strict=True)) if names else None


def from_rows(rows: list[Any]) -> Table:
    if {type(row) for row in rows} in ({tuple}, {list}):
        return Table(None, rows)
    named = [cells for row in rows if (cells := _named_cells(row)) is not None]
    if len(named) == len(rows):
        labels = list(dict.fromkeys(label for cells in named for label in cells))
        return _headed(labels, ([cells.get(label) for label in labels] for cells in named))
    if named:
        raise Error("some rows name their cells and some do not; write all alike")
    for at, row in enumerate(rows):
        if not is_series(row):
            raise refusal(f"row {at}", row, "all rows alike: as (width, height, count), as dicts or as Items")
    return Table(None, [list(row) for row in rows])
