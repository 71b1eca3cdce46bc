"""The keywords that say how a list is read. A result needs them too, to book its plan in one."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, TypedDict

Places: TypeAlias = str | int | Sequence[str | int]


class TextKeywords(TypedDict, total=False):
    unit: str | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None


class StockListKeywords(TypedDict, total=False):
    stock_columns: str | Sequence[str] | None
    ignore_stock_column: Places | None
    ignore_stock_row: Places | None


class BookingKeywords(TextKeywords, StockListKeywords):
    pass
