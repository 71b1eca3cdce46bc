"""Checks keywords as the command checks its flags, and turns them into the fields of the library's options."""

import difflib
import re
from collections.abc import Callable, Mapping
from dataclasses import astuple
from functools import partial
from typing import Any, TypeAlias, get_args

from ._instance import BlockedArea, FirstCut
from ._keywords import ALLOWED, Algorithm, Partitioner, Prune
from ._messages import Error
from ._records import Question
from ._values import as_decimal, digits, is_number, path_bytes, refusal, switch, utf8, whole

Fields: TypeAlias = dict[str, object]
_Converter: TypeAlias = Callable[[Any, str], object]

# Each Literal lists its words in the order of the library's enumeration.
QUESTIONS: tuple[Question, ...] = get_args(Question)

_ADVICE = {
    "output": "call the result's save()",
    "save_stock": "call the result's save_stock()",
    "json": "call the result's to_json()",
    "stats": "the result always has `stats`",
    "verbose": "notes go to the logger 'orthopack'",
    "quiet": "notes go to the logger 'orthopack'",
    "progress": "did you mean `on_progress`?",
    "timeout": "did you mean `time_limit`?",
    "items": "give the items as the first argument",
}


def _text(value: object, what: str) -> bytes:
    if isinstance(value, str) and not value:
        raise Error(f"{what} is empty; give a value, or None")
    return utf8(value, what)


def _text_or_number(value: object, what: str) -> bytes:
    return _text(value, what) if isinstance(value, str) else digits(value, what).encode()


def size(value: object, what: str) -> bytes:
    """From "120x80" or (120, 80). The library counts the sides."""
    if isinstance(value, tuple | list) and value:
        return b"x".join([_text_or_number(side, f"a side of {what}") for side in value])
    if not isinstance(value, str) and not is_number(value):
        raise refusal(what, value, "a size, such as '1000x750' or (1000, 750)")
    return _text_or_number(value, what)


def _area(value: object, what: str) -> bytes:
    if isinstance(value, str):
        return _text(value, what)
    lengths = astuple(value) if isinstance(value, BlockedArea) else value
    if not isinstance(lengths, tuple | list) or len(lengths) != 4:
        raise refusal(what, value, "'X,Y,WxH', (x, y, width, height) or a BlockedArea")
    return b"%s,%s,%sx%s" % tuple(_text_or_number(length, what) for length in lengths)


def repeated(value: object) -> list[Any]:
    """What a flag that may be repeated is given. (120, 80) is one size, and not two values."""
    return list(value) if isinstance(value, tuple | list) and not any(map(is_number, value)) else [value]


def _each(convert: _Converter) -> _Converter:
    return lambda value, what: [convert(one, what) for one in repeated(value)]


def _headings(value: object, what: str) -> list[bytes]:
    return [_text_or_number(one, what) for one in (value if isinstance(value, tuple | list) else [value])]


def _columns(value: object, what: str) -> bytes:
    return b",".join([_text(one, what) for one in (value if isinstance(value, tuple | list) else [value])])


def choice(words: tuple[str, ...], value: object, what: str) -> int:
    if not isinstance(value, str) or value not in words:
        raise refusal(what, value, "one of " + ", ".join(map(repr, words)))
    return words.index(value)


def _decimal_mark(value: object, what: str) -> int:
    word = {".": "point", "dot": "point", ",": "comma"}.get(str(value), value)
    return b".,"[choice(("point", "comma"), word, what)]


def _amount(value: object, what: str) -> float:
    number = as_decimal(value, what)
    if not number.is_finite() or number < 0:
        raise refusal(what, value, "a finite number from 0 up, or None")
    return float(number)


def _groups(pattern: str, text: object, what: str, example: str) -> tuple[Any, ...]:
    found = re.fullmatch(pattern, text, re.ASCII) if isinstance(text, str) else None
    if not found:
        raise refusal(what, text, f"text such as {example!r}")
    return found.groups()


def _spans(value: object, what: str) -> list[tuple[int, int]]:
    spans = []
    for entry in b",".join(_headings(value, what)).decode().split(","):
        first, dash, last = _groups(r" *(\d{1,18}) *(?:(-) *(\d{0,18}) *)?", entry, what, "5-20,31-")
        spans.append((int(first), int(last or 2**63 - 1) if dash else int(first)))
    return spans


def _shard(value: object, what: str) -> list[int]:
    return [int(number) for number in _groups(r"(\d{1,9})/(\d{1,9})", value, what, "2/8")]


def _range(value: object, what: str) -> list[bytes]:
    return [utf8(end, what) for end in _groups(r"([^:]*):([^:]*)", value, what, "1000:2000")]


def _grain(value: object, what: str) -> int:
    if not is_number(value):
        raise Error(f"{what} is a number that tunes the threads; to keep wood grain, give `rotation=False`")
    return whole(value, what, 1)


_LOADING: dict[str, _Converter] = {
    **dict.fromkeys(("rotation", "guillotine", "square", "power_of_two", "each_material", "partial"), switch),
    **dict.fromkeys(("gap", "kerf", "margin", "max_width", "max_height", "material", "default_cost"), _text_or_number),
    **dict.fromkeys(("unit", "format", "sheet", "encoding"), _text),
    **dict.fromkeys(("columns", "stock_columns"), _columns),
    **dict.fromkeys(("ignore_column", "ignore_stock_column", "ignore_sheet"), _headings),
    **dict.fromkeys(("rows", "ignore_row", "ignore_stock_row"), _spans),
    "container": size,
    "min_offcut": size,
    "item": _each(size),
    "blocked": _each(_area),
    "stages": whole,
    "first_cut": partial(choice, get_args(FirstCut)),
    "decimal": _decimal_mark,
    "problem": partial(whole, least=1, most=100_000),
    "bins": path_bytes,
}
_SEARCHING: dict[str, _Converter] = {
    **dict.fromkeys(("time_limit", "stall", "within", "checkpoint_every"), _amount),
    "algorithm": partial(choice, get_args(Algorithm)),
    "partitioner": partial(choice, get_args(Partitioner)),
    "prune": partial(choice, get_args(Prune)),
    "threads": partial(whole, least=1, most=4096),
    "table_size": partial(whole, least=1, most=2**20),
    "memory": partial(whole, least=1, most=2**24),
    "grain": _grain,
    "seed": whole,
    "range": _range,
    "shard": _shard,
    "order": _text,
    "checkpoint": path_bytes,
}
_FIELD_NAMES = {
    "kerf": "gap",
    "item": "items",
    "ignore_column": "ignored_columns",
    "ignore_row": "ignored_rows",
    "ignore_sheet": "ignored_sheets",
    "ignore_stock_column": "ignored_stock_columns",
    "ignore_stock_row": "ignored_stock_rows",
    "decimal": "decimal_mark",
    "table_size": "table_megabytes",
    "memory": "memory_megabytes",
}


def _refuse_keyword(function: str, name: str) -> Error:
    if any(name in keywords for keywords in ALLOWED.values()):
        return Error(f"`{name}` does not apply to {function}; leave it out")
    if name.startswith("no_") and _LOADING.get(name[3:]) is switch:
        advice = f"did you mean `{name[3:]}=False`?"
    else:
        near = difflib.get_close_matches(name, sorted(ALLOWED[function]), n=1, cutoff=0.5)
        advice = _ADVICE.get(name) or (f"did you mean `{near[0]}`?" if near else "see help(orthopack.solve)")
    return Error(f"{function} has no keyword `{name}`; {advice}")


def given(function: str, keywords: Mapping[str, object]) -> dict[str, Any]:
    """The keywords that are not None. One that the function cannot honour is refused."""
    for name in keywords:
        if name not in ALLOWED[function]:
            raise _refuse_keyword(function, name)
    settings = {name: value for name, value in keywords.items() if value is not None}
    if "gap" in settings and "kerf" in settings:
        raise Error("`gap` and `kerf` are the same setting; give one of them")
    return settings


def _fields(converters: dict[str, _Converter], settings: Mapping[str, object]) -> Fields:
    return {
        _FIELD_NAMES.get(name, name): converters[name](value, f"`{name}`")
        for name, value in settings.items()
        if name in converters
    }


def loading_fields(settings: Mapping[str, object]) -> Fields:
    """All but the stock, which may need files."""
    return _fields(_LOADING, settings)


def search_fields(settings: Mapping[str, object]) -> Fields:
    return _fields(_SEARCHING, settings)
