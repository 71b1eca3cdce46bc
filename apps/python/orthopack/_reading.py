"""Tells the forms of an instance or a result apart, and reads each."""

import os
from collections.abc import Iterable, Mapping, Set
from contextlib import nullcontext
from typing import Any, TypeAlias

from . import _json, _native, _tables
from ._instance import Instance, Item
from ._messages import Error, note, warn
from ._result import Result, to_native
from ._rows import read_table
from ._settings import Texts, loading_texts
from ._stock import stock_sources
from ._values import Path, path_bytes, refusal

InstanceSource: TypeAlias = Path | bytes | Instance | Mapping[str, Any] | Iterable[Any]


def _is_columns(mapping: Mapping[Any, object]) -> bool:
    is_document = not mapping or any(key in mapping for key in ("items", "container", "stock", "placements"))
    return not is_document and all(map(_tables.is_series, mapping.values()))


def _read_rows(rows: list[Any], texts: Texts) -> tuple[_native.Instance, list[str], list[str]]:
    if rows and all(isinstance(row, Item) for row in rows):
        return _read({"items": rows}, texts)
    return read_table(_tables.from_rows(rows), texts)


def _read(source: object, texts: Texts) -> tuple[_native.Instance, list[str], list[str]]:
    if type(source) is list:
        return _read_rows(source, texts)
    if source is None or isinstance(source, _native.Instance):
        return _native.adjust_instance(source or _native.Instance(), texts)
    if isinstance(source, str | os.PathLike):
        return _native.load_instance(path_bytes(source, "the instance"), texts)
    if isinstance(source, bytes | bytearray | memoryview):
        return _native.parse_instance(bytes(source), texts)
    if isinstance(source, Mapping) and _is_columns(source):
        return read_table(_tables.from_columns(source.items()), texts)
    if isinstance(source, Instance | Mapping):
        if "format" in texts or "encoding" in texts:
            raise Error("`format` and `encoding` apply to files, and this instance is in memory; leave them out")
        return _native.parse_instance(_json.dumps(source, "instance"), texts)
    if hasattr(source, "columns"):
        return read_table(_tables.from_frame(source), texts)
    # A set has dropped the rows that are alike.
    if not isinstance(source, Iterable) or isinstance(source, Set) or getattr(source, "ndim", 1) == 0:
        raise refusal("the instance", source, "a path, a file's bytes, a dict, an Instance or a list of rows")
    return _read_rows(list(source), texts)


def read_instance(source: object, settings: Mapping[str, object], question: str | None = None) -> _native.Instance:
    texts = loading_texts(settings)
    if source is None and not texts.get("item"):
        raise Error("no instance given; give a path, a dict or rows, or `container='1000x750', item='300x200'`")
    if source is not None and texts.get("item"):
        raise Error("`item` stands in for an instance, but one is given too; use one of them")
    if question:
        texts["question"] = [question.encode()]
    with stock_sources(settings["stock"]) if "stock" in settings else nullcontext([]) as stock:
        instance, notes, warnings = _read(source, {**texts, "stock": stock})
    for message in notes:
        note(message)
    for message in warnings:
        warn(message)
    return instance


def read_result(source: object, what: str) -> _native.Result:
    if isinstance(source, Result):
        return to_native(source)
    if isinstance(source, Mapping):
        return _native.result_from_json(_json.dumps(source, what))
    if not isinstance(source, str | os.PathLike):
        raise refusal(what, source, "a Result, a dict in its JSON form, or the path of one")
    return _native.load_result(path_bytes(source, what))
