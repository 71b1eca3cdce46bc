"""Errors, warnings and notes, with settings spelt as keywords."""

import logging
import re
import shlex
import sys
import warnings
from contextlib import suppress

log = logging.getLogger("orthopack")


class Error(ValueError):
    """Bad input, or a file that cannot be read or written. The message names the cause and the mend."""


class OrthopackWarning(UserWarning):
    """Something that does not stop the job but bears on its answer, such as stock that no part can use."""


_SPECIAL_SPELLINGS = {
    "add `gap = ": "add `kerf = ",
    "`decimal_mark = '.'`": "`decimal = point`",
    "`decimal_mark = ','`": "`decimal = comma`",
    "`ignored_columns": "`ignore_column",
    "`ignored_rows": "`ignore_row",
    "`ignored_sheets": "`ignore_sheet",
    "`ignored_stock_columns": "`ignore_stock_column",
    "`ignored_stock_rows": "`ignore_stock_row",
    "`items`": "`item`",
}


def _assignment(found: re.Match[str]) -> str:
    name, value = found.groups()
    if name in ("rotation", "guillotine", "each_material"):
        return f"`{name}={value.capitalize()}`"
    with suppress(ValueError):
        value = " ".join(shlex.split(value))  # It comes quoted for the shell.
    return f"`{name}={value}`" if name in ("stages", "problem") else f"`{name}={value!r}`"


def with_keywords(message: str) -> str:
    """The library writes `rotation = false` where Python has `rotation=False`."""
    if "`" not in message:
        return message
    for field, keyword in _SPECIAL_SPELLINGS.items():
        message = message.replace(field, keyword)
    return re.sub(r"`([a-z_]+) = ([^`]+)`", _assignment, message)


def library_error(message: str) -> Error:
    """The native module raises what this returns."""
    return Error(with_keywords(message))


def note(message: str) -> None:
    log.info("%s", with_keywords(message))


def warn(message: str) -> None:
    """Blames the nearest line outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(with_keywords(message), OrthopackWarning, stacklevel=level)
