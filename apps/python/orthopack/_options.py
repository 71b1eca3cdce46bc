"""The keywords, from the library's tables of options."""

from collections.abc import Collection
from typing import NamedTuple

from . import _native


class Keyword(NamedTuple):
    name: str
    type: str
    functions: Collection[str]
    field: str = ""  # As the library's messages name it. Two names of one option have the same.
    placeholder: str = ""  # Of a choice, its words with | between.
    repeats: bool = False
    advice: str = ""  # Follows each refusal.


QUESTIONS = ("solve", "fit", "strip", "box", "sheets")
_SEARCHES = (*QUESTIONS, "estimate")

LOADING = {row[0]: Keyword(*row) for row in _native.load_keywords}
SEARCHING = {row[0]: Keyword(*row) for row in _native.search_keywords}
# The package acts on these itself.
_OWN = [
    Keyword("title", "text", QUESTIONS),
    Keyword("start_from", "result", _SEARCHES),
    Keyword("on_progress", "progress_callback", (*_SEARCHES, "certify")),
    Keyword("on_improvement", "result_callback", QUESTIONS),
    Keyword("cancel", "event", (*_SEARCHES, "certify")),
]
KEYWORDS = LOADING | SEARCHING | {keyword.name: keyword for keyword in _OWN}


def keywords_of(function: str) -> list[Keyword]:
    return [keyword for keyword in KEYWORDS.values() if function in keyword.functions]
