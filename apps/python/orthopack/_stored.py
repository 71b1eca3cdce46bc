"""What needs no search: loading, verifying and merging."""

import os
from collections.abc import Iterable, Mapping
from typing import Unpack, overload

from . import _json, _native
from ._instance import Instance, instance_from
from ._keyword_types import ResultSource
from ._keywords import InstanceKeywords
from ._messages import warn
from ._reading import InstanceSource, read_instance, read_result
from ._result import Result, from_native
from ._settings import given
from ._values import refusal


def load_instance(instance: InstanceSource | None = None, **keywords: Unpack[InstanceKeywords]) -> Instance:
    """Reads any form of an instance, with the keywords applied."""
    read = read_instance(instance, given("load_instance", keywords))
    return instance_from(_json.loads(read.to_json()))


def load_result(result: ResultSource) -> Result:
    """Reads a result from the path of its JSON file, or from a dict in that form. It is not verified."""
    return from_native(read_result(result, "the result"))


@overload
def verify(result: ResultSource, /, **keywords: Unpack[InstanceKeywords]) -> str | None: ...
@overload
def verify(instance: InstanceSource, result: ResultSource, /, **keywords: Unpack[InstanceKeywords]) -> str | None: ...
def verify(first: object, second: object = None, /, **keywords: Unpack[InstanceKeywords]) -> str | None:
    """The first fault of a layout in words, or None if it is legal and worth what it says.

    verify(result) judges by the result's own instance, and verify(instance, result) by another. The keywords are laid
    over either. A claim of optimality is not checked: see `certify`.
    """
    settings = given("verify", keywords)
    source = None if second is None else first
    result = read_result(first if second is None else second, "the result")
    if source is None and "item" not in settings and not result.instance.equals(_native.Instance()):
        return _native.verify(read_instance(result.instance, settings), result)
    return _native.verify(read_instance(source, settings), result)


def merge(results: Iterable[ResultSource]) -> Result:
    """Combines the results of shards or ranges. Unless they cover the whole search, it warns of what is missing."""
    if isinstance(results, str | os.PathLike | Mapping) or not isinstance(results, Iterable):
        raise refusal("`results`", results, "a list of results, or of their paths")
    merged = from_native(_native.merge([read_result(part, f"results[{at}]") for at, part in enumerate(results)]))
    if merged.status in ("feasible", "unknown"):
        warn(merged.reason)
    return merged
