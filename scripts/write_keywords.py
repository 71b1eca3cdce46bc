#!/usr/bin/env python3
"""Writes the static types of the Python package's keywords from the tables of options, as they were last built.

Usage: PYTHONPATH=build/python scripts/write_keywords.py
"""

from pathlib import Path

from orthopack._options import Keyword, keywords_of

TARGET = Path(__file__).resolve().parents[1] / "apps" / "python" / "orthopack" / "_keywords.py"
OPENING = '''"""The keywords of each function, for type checkers. Written by scripts/write_keywords.py: do not edit."""

from collections.abc import Callable, Sequence
from threading import Event
from typing import Literal, TypedDict

from ._keyword_types import Area, CountedSize, Length, Places, ResultSource, Size, StockEntry
from ._records import Progress
from ._result import Result
from ._values import Number, Path
'''
CLASSES = {
    "SolveKeywords": "solve",
    "FitKeywords": "fit",
    "StripKeywords": "strip",
    "BoxKeywords": "box",
    "SheetsKeywords": "sheets",
    "EstimateKeywords": "estimate",
    "CertifyKeywords": "certify",
    "InstanceKeywords": "load_instance",
    "BookingKeywords": "save_stock",
}
ANNOTATIONS = {
    "toggle": "bool",
    "whole": "int",
    "amount": "Number",
    "text": "str",
    "texts": "str | Sequence[str]",
    "path": "Path",
    "text_or_number": "Length",
    "places": "Places",
    "size": "Size",
    "size_or_width": "Size | Number",
    "counted_sizes": "CountedSize | Sequence[CountedSize]",
    "areas": "Area | Sequence[Area]",
    "stock": "StockEntry | Sequence[StockEntry]",
    "result": "ResultSource",
    "progress_callback": "Callable[[Progress], object]",
    "result_callback": "Callable[[Result], object]",
    "event": "Event",
}


def annotation(keyword: Keyword) -> str:
    if keyword.type == "choice":
        return "Literal[" + ", ".join(f'"{word}"' for word in keyword.placeholder.split("|")) + "]"
    return ANNOTATIONS[keyword.type]


def module_text() -> str:
    text = OPENING
    for name, function in CLASSES.items():
        text += f"\n\nclass {name}(TypedDict, total=False):\n"
        text += "".join(f"    {keyword.name}: {annotation(keyword)} | None\n" for keyword in keywords_of(function))
    return text


if __name__ == "__main__":
    TARGET.write_text(module_text(), encoding="utf-8")
