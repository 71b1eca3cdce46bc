"""Which keywords each function takes, for type checkers and at run time. Each is a flag of the command."""

from collections.abc import Callable, Mapping, Sequence
from threading import Event
from typing import Any, Literal, TypeAlias, TypedDict

from ._instance import BlockedArea, FirstCut, Stock
from ._list_keywords import BookingKeywords, Places, StockListKeywords, TextKeywords
from ._records import Progress
from ._result import Result
from ._values import Number, Path

Length: TypeAlias = Number | str
Size: TypeAlias = str | tuple[Length, Length]
CountedSize: TypeAlias = Size | tuple[Length, Length, int | str]
Area: TypeAlias = str | BlockedArea | tuple[Number, Number, Number, Number]
StockEntry: TypeAlias = CountedSize | Path | Stock | Mapping[str, Any]
ResultSource: TypeAlias = Result | Path | Mapping[str, Any]
Algorithm: TypeAlias = Literal["auto", "a1", "a2", "sweep"]
Partitioner: TypeAlias = Literal["auto", "simple", "static", "affinity"]
Prune: TypeAlias = Literal["all", "incumbent", "none"]


class _Reading(TextKeywords, total=False):
    item: CountedSize | Sequence[CountedSize] | None
    rotation: bool | None
    gap: Length | None
    kerf: Length | None
    margin: Length | None
    guillotine: bool | None
    stages: int | None
    first_cut: FirstCut | None
    format: str | None
    columns: str | Sequence[str] | None
    ignore_column: Places | None
    ignore_row: Places | None
    ignore_sheet: str | Sequence[str] | None
    rows: str | None
    material: str | Number | None
    sheet: str | None
    problem: int | None
    bins: Path | None


class _Container(TypedDict, total=False):
    container: Size | Number | None


class _Blocked(TypedDict, total=False):
    blocked: Area | Sequence[Area] | None


class _Supply(_Blocked, StockListKeywords, total=False):
    default_cost: Number | str | None
    stock: StockEntry | Sequence[StockEntry] | None
    each_material: bool | None
    partial: bool | None
    min_offcut: Size | None


class _Height(TypedDict, total=False):
    max_height: Length | None


class _BoxLimits(_Height, total=False):
    max_width: Length | None
    square: bool | None
    power_of_two: bool | None


class _Running(TypedDict, total=False):
    algorithm: Algorithm | None
    time_limit: Number | None
    threads: int | None
    table_size: int | None
    memory: int | None
    seed: int | None
    start_from: ResultSource | None
    on_progress: Callable[[Progress], object] | None
    cancel: Event | None


class _Searching(_Reading, _Running, total=False):
    title: str | None
    stall: Number | None
    grain: int | None
    partitioner: Partitioner | None
    checkpoint: Path | None
    checkpoint_every: Number | None
    on_improvement: Callable[[Result], object] | None


class _Bound(TypedDict, total=False):
    within: Number | None


class FitKeywords(_Searching, _Container, _Blocked, total=False):
    prune: Prune | None
    range: str | None
    shard: str | None
    order: str | None


class SolveKeywords(FitKeywords, _Bound):
    pass


class StripKeywords(_Searching, _Bound, _Container, _Height):
    pass


class BoxKeywords(_Searching, _Bound, _BoxLimits):
    pass


class SheetsKeywords(_Searching, _Bound, _Container, _Supply):
    pass


class EstimateKeywords(_Reading, _Running, _Container):
    pass


class InstanceKeywords(_Reading, _Container, _Supply, _BoxLimits):
    pass


ALLOWED = {
    "solve": SolveKeywords.__optional_keys__,
    "fit": FitKeywords.__optional_keys__,
    "strip": StripKeywords.__optional_keys__,
    "box": BoxKeywords.__optional_keys__,
    "sheets": SheetsKeywords.__optional_keys__,
    "estimate": EstimateKeywords.__optional_keys__,
    "save_stock": BookingKeywords.__optional_keys__,
    "verify": InstanceKeywords.__optional_keys__,
    "load_instance": InstanceKeywords.__optional_keys__,
}
