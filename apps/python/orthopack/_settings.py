"""Checks the names and types of keywords, and turns each value into text. The library reads it like a flag's."""

import difflib
from collections.abc import Callable, Mapping
from dataclasses import astuple
from typing import Any, TypeAlias

from . import _native
from ._instance import BlockedArea
from ._messages import Error, with_keywords
from ._options import KEYWORDS, LOADING, SEARCHING, Keyword, keywords_of
from ._values import as_decimal, digits, is_number, path_bytes, refusal, switch, utf8

Texts: TypeAlias = dict[str, list[bytes]]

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


def _listed(value: object) -> list[Any]:
    return list(value) if isinstance(value, tuple | list) else [value]


def _alone(value: object) -> list[Any]:
    return [value]


# For each type of value: how to find its entries, and how to write one.
_CONVERTERS: dict[str, tuple[Callable[[object], list[Any]], Callable[[object, str], bytes]]] = {
    "toggle": (_alone, lambda value, what: b"true" if switch(value, what) else b"false"),
    "whole": (_alone, lambda value, what: digits(value, what).encode()),
    "amount": (_alone, lambda value, what: str(as_decimal(value, what)).encode()),
    "choice": (_alone, _text),
    "text": (_alone, _text),
    "texts": (_listed, _text),
    "path": (_alone, path_bytes),
    "text_or_number": (_alone, _text_or_number),
    "places": (_listed, _text_or_number),
    "size": (_alone, size),
    "size_or_width": (_alone, size),
    "counted_sizes": (repeated, size),
    "areas": (repeated, _area),
}


def _texts(keyword: Keyword, value: object) -> list[bytes]:
    entries, write = _CONVERTERS[keyword.type]
    try:
        texts = [write(entry, f"`{keyword.name}`") for entry in entries(value)]
    except Error as error:
        if not keyword.advice:
            raise
        raise Error(f"{error}. {with_keywords(keyword.advice)}") from None
    return texts if keyword.repeats else [b",".join(texts)]


def _refuse_keyword(function: str, name: str) -> Error:
    if name in KEYWORDS:
        return Error(f"`{name}` does not apply to {function}; leave it out")
    if name.startswith("no_") and name[3:] in KEYWORDS and KEYWORDS[name[3:]].type == "toggle":
        advice = f"did you mean `{name[3:]}=False`?"
    else:
        near = difflib.get_close_matches(name, [known.name for known in keywords_of(function)], n=1, cutoff=0.5)
        advice = _ADVICE.get(name) or (f"did you mean `{near[0]}`?" if near else "see help(orthopack.solve)")
    return Error(f"{function} has no keyword `{name}`; {advice}")


def given(function: str, keywords: Mapping[str, object]) -> dict[str, Any]:
    """The keywords that are not None. One that the function cannot honour is refused."""
    for name in keywords:
        if name not in KEYWORDS or function not in KEYWORDS[name].functions:
            raise _refuse_keyword(function, name)
    settings = {name: value for name, value in keywords.items() if value is not None}
    first_names: dict[str, str] = {}
    for name in settings:
        if (first := first_names.setdefault(KEYWORDS[name].field or name, name)) != name:
            raise Error(f"`{first}` and `{name}` are the same setting; give one of them")
    return settings


def loading_texts(settings: Mapping[str, object]) -> Texts:
    """All but the stock, which may need files."""
    return {name: _texts(LOADING[name], settings[name]) for name in settings if name in LOADING and name != "stock"}


def search_options(settings: Mapping[str, object]) -> _native.Options:
    texts = {name: _texts(SEARCHING[name], settings[name]) for name in settings if name in SEARCHING}
    return _native.search_options(texts)
