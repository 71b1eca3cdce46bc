"""What the values of keywords may be, for type checkers."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ._instance import BlockedArea, Stock
from ._result import Result
from ._values import Number, Path

Length: TypeAlias = Number | str
Size: TypeAlias = str | tuple[Length, Length]
CountedSize: TypeAlias = Size | tuple[Length, Length, int | str]
Area: TypeAlias = str | BlockedArea | tuple[Number, Number, Number, Number]
StockEntry: TypeAlias = CountedSize | Path | Stock | Mapping[str, Any]
Places: TypeAlias = str | int | Sequence[str | int]
ResultSource: TypeAlias = Result | Path | Mapping[str, Any]
