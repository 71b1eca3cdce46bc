"""Certificates of a result's claim."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, Unpack

from . import _native
from ._keyword_types import ResultSource
from ._keywords import CertifyKeywords
from ._reading import read_result
from ._result import Result, from_native
from ._search import check_watchers, decimal_of, wait
from ._settings import given, search_options
from ._values import Path, path_bytes


@dataclass(frozen=True)
class Certification:
    """What `certify` has found. It is true if the file proves all that the result claims.

    If the outcome is "weaker", the file proves only `bound`, and `reason` says why. If it is "unknown" or "refuted", no
    file was written, and in the second case `better` is a layout that shows the claim to be false.
    """

    outcome: Literal["certified", "weaker", "unknown", "refuted"]
    bound: Decimal | None
    better: Result | None
    reason: str
    bytes: int
    nodes: int
    seconds: float

    def __bool__(self) -> bool:
        return self.outcome == "certified"


def certify(result: ResultSource, path: Path, **keywords: Unpack[CertifyKeywords]) -> Certification:
    """Searches again, and writes a certificate of the result's proof or bound for the program `orthopack-check`.

    The keywords are `threads`, `time_limit`, `work_limit`, `on_progress` and `cancel`, as for `solve`. A job that no
    certificate covers raises Error.
    """
    settings = given("certify", keywords)
    check_watchers(settings)
    claimed = read_result(result, "the result")
    search = _native.Search(claimed, path_bytes(path, "`path`"), search_options(settings), "on_progress" in settings)
    wait(search, settings)
    outcome, bound, better, reason, size, nodes, seconds = search.certification()
    found = None if better is None else from_native(better)
    return Certification(outcome, decimal_of(bound), found, reason, size, nodes, seconds)
