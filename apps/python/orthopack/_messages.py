"""Errors, warnings and notes, with settings spelt as keywords."""

import logging
import re
import shlex
import sys
import warnings
from contextlib import suppress

from ._options import KEYWORDS

log = logging.getLogger("orthopack")


class Error(ValueError):
    """Bad input, or a file that cannot be read or written. The message names the cause and the mend."""


class OrthopackWarning(UserWarning):
    """Something that does not stop the job but bears on its answer, such as stock that no part can use."""


_SPECIAL_SPELLINGS = {
    "add `gap = ": "add `kerf = ",
    "`decimal_mark = '.'`": "`decimal_mark = point`",
    "`decimal_mark = ','`": "`decimal_mark = comma`",
}
# Backwards, so that an option's own name beats its alias.
_BY_FIELD = {keyword.field: keyword for keyword in reversed(KEYWORDS.values()) if keyword.field}


def _setting(found: re.Match[str]) -> str:
    field, value = found.groups()
    keyword = _BY_FIELD.get(field) or KEYWORDS.get(field)
    if keyword is None:
        return found[0]
    if value is None:
        return f"`{keyword.name}`"
    if keyword.type == "toggle":
        return f"`{keyword.name}={value.capitalize()}`"
    with suppress(ValueError):
        value = " ".join(shlex.split(value))  # It comes quoted for the shell.
    return f"`{keyword.name}={value if keyword.type in ('whole', 'amount') else repr(value)}`"


def with_keywords(message: str) -> str:
    """The library writes `rotation = false` where Python has `rotation=False`."""
    if "`" not in message:
        return message
    for field, keyword in _SPECIAL_SPELLINGS.items():
        message = message.replace(field, keyword)
    return re.sub(r"`([a-z_]+)(?: = ([^`]+))?`", _setting, message)


def library_error(message: str) -> Error:
    """The native module raises what this returns."""
    return Error(with_keywords(message))


def note(message: str) -> None:
    if log.isEnabledFor(logging.INFO):
        log.info("%s", with_keywords(message))


def warn(message: str) -> None:
    """Blames the nearest line outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(with_keywords(message), OrthopackWarning, stacklevel=level)
