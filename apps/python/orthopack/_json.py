"""JSON with exact numbers, which the standard library reads but cannot write."""

import json
from collections.abc import Mapping
from decimal import Decimal
from json.encoder import encode_basestring
from typing import Any

from ._messages import Error
from ._values import digits, float_of, is_bool, is_number, refusal, utf8

_decoder = json.JSONDecoder(parse_float=Decimal)


def loads(text: str) -> dict[str, Any]:
    document: dict[str, Any] = _decoder.decode(text)
    return document


def loads_as_floats(text: str) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(text, parse_float=float_of)
    return document


def dumps(document: object, what: str) -> bytes:
    try:
        return utf8(_text(document, what), what)
    except RecursionError:
        raise Error(f"{what} contains itself, or is nested too deeply") from None


def _text(value: object, place: str) -> str:
    if value is None:
        return "null"
    if isinstance(value, str):
        return encode_basestring(value)
    if is_bool(value):
        return "true" if value else "false"
    if is_number(value):
        return digits(value, place)
    if isinstance(value, list | tuple):
        return "[" + ",".join([_text(entry, f"{place}[{at}]") for at, entry in enumerate(value)]) + "]"
    if isinstance(value, Mapping):
        pairs = [f"{encode_basestring(str(key))}:{_text(entry, f'{place}[{key!r}]')}" for key, entry in value.items()]
        return "{" + ",".join(pairs) + "}"
    if hasattr(type(value), "_document"):
        return _text(value._document(), place)  # type: ignore[attr-defined]
    raise refusal(place, value, "a number, text, a list or a dict")
