"""Passes a table through the library's reader of cut lists, so that it means what it would in a file."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from . import _native
from ._messages import Error
from ._settings import Texts
from ._tables import Table
from ._values import as_decimal, digits, is_bool, is_number, is_plain_int, refusal, utf8

_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
# The caller's own text is in quotes, and stays as it is.
_LINES = re.compile(r'"[^"]*"|(?:^the instance: |(?<=the headings) in )?\bline(s?) (\d+(?:, \d+)*)')
_ADVICE_ON_LINES = re.compile(r"add `ignore_row=[^`]*`")
_BLANK_COUNT = re.compile(r"rows? [^:]*: taken as 1")


def _cell(value: object, place: str) -> str:
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if is_bool(value):
        return "true" if value else "false"
    if is_number(value):
        number = as_decimal(value, place)
        if not number.is_finite():
            return "" if number.is_nan() else "minus infinity" if number < 0 else "inf"
        text = digits(number, place)
        # Beside text with decimal commas, 1.125 would be taken for 1125.
        return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text
    text = value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)
    if "\0" in text:
        raise refusal(place, value, "text without a NUL")
    return '"' + text.replace('"', '""').replace("\r\n", "\n").replace("\r", "\n") + '"'


def _line(row: Sequence[object], at: int) -> str:
    cells = [str(value) if is_plain_int(value) else _cell(value, f"a cell of row {at}") for value in row]
    return ",".join(cells) + "\n"


class _CutList:
    """A table as CSV. It knows which row is on which line."""

    def __init__(self, table: Table) -> None:
        head = "sep=,\n"
        if table.headings is not None:
            head += ",".join([_cell(heading, "a heading") for heading in table.headings]) + "\n"
        self._lines = [_line(row, at) for at, row in enumerate(table.rows)]
        self._head = head
        self.content = utf8(head + "".join(self._lines), "a cell")

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate((line.count("\n") for line in self._lines), initial=self._head.count("\n") + 1))

    def with_rows(self, message: str) -> str:
        """Names rows by their position, from 0, in place of lines that the caller has never seen."""

        def rows(found: re.Match[str]) -> str:
            if not found[2]:
                return found[0]
            positions = [bisect_right(self._starts, int(line)) - 1 for line in found[2].split(", ")]
            lead = " in " if found[0].startswith(" in ") else ""
            if positions == [-1]:
                return "" if lead else "the headings"
            return f"{lead}row{found[1]} " + ", ".join(str(at) for at in positions if at >= 0)

        if "line" not in message and "`" not in message:
            return message
        return _ADVICE_ON_LINES.sub("leave out those rows", _LINES.sub(rows, message))


def _refuse_bare_switches(table: Table) -> None:
    """The False in (720, 560, False) would become the item's name. A first row of text may be a header."""
    if {type(value) for row in table.rows for value in row} <= {int, float, str}:
        return
    if all(isinstance(value, str) for value in table.rows[0]):
        return
    for at, row in enumerate(table.rows):
        if any(map(is_bool, row)):
            raise Error(
                f"row {at} holds True or False, which is no length, and no heading says what it means; "
                "name the columns, as in `columns='width,height,rotate'`"
            )


def read_table(table: Table, texts: Texts) -> tuple[_native.Instance, list[str], list[str]]:
    """The instance, the notes and the warnings."""
    for name in ("format", "encoding", "rows", "ignore_row", "sheet", "problem", "bins"):
        if name in texts:
            raise Error(f"`{name}` applies to files, and these rows are in memory; leave it out")
    if not table.rows:
        raise Error("there are no rows; give some items")
    texts = {**texts, "format": [b"csv"], "every_row_is_a_part": [b"true"]}
    if table.headings is None and "columns" not in texts:
        _refuse_bare_switches(table)
    cut_list = _CutList(table)
    try:
        instance, notes, warnings = _native.parse_instance(cut_list.content, texts)
    except Error as error:
        raise Error(cut_list.with_rows(str(error))) from None
    notes = [cut_list.with_rows(note) for note in notes]
    # From a file without a header, pandas makes the headings "500" and "500.1", which must not become an item.
    if table.headings and ", no header;" in notes[0]:
        raise Error(f"the headings {table.headings} do not name two sizes; call those 'width' and 'height'")
    surprises = [note for note in notes if _BLANK_COUNT.match(note)]
    return instance, [note for note in notes if note not in surprises], surprises + warnings
