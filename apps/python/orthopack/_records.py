"""The parts of a result, and the other reports of a search."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from ._instance import Count

Question: TypeAlias = Literal["solve", "fit", "strip", "box", "sheets"]
Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, kw_only=True)
class Placement:
    """One copy of `instance.items[item]`. The origin is its sheet's bottom-left corner, and the sides are as placed."""

    item: int
    name: str = ""
    sheet: int = 0
    x: Decimal
    y: Decimal
    width: Decimal
    height: Decimal
    rotated: bool = False


@dataclass(frozen=True, kw_only=True)
class Cut:
    """One pass of the saw. On the axis "x" it is the line x = `at`, from y = `from_` to y = `to`.

    The blade takes the band from `at` to `at` + gap. Stages count from 1.
    """

    sheet: int
    stage: int
    axis: Literal["x", "y"]
    at: Decimal
    from_: Decimal
    to: Decimal


@dataclass(frozen=True, kw_only=True)
class UsedSheet:
    """A sheet that is taken from `instance.stock[stock]`."""

    stock: int
    width: Decimal
    height: Decimal


@dataclass(frozen=True, kw_only=True)
class Offcut:
    """A rectangle that is left over whole."""

    sheet: int
    x: Decimal
    y: Decimal
    width: Decimal
    height: Decimal


@dataclass(frozen=True, kw_only=True)
class MaterialPlan:
    """One material's part of a plan. Its sheets are numbered in a row."""

    material: str
    status: Status
    objective: Decimal | None
    bound: Decimal | None
    first_sheet: int
    sheet_count: int


@dataclass(frozen=True, kw_only=True)
class Unplaced:
    """Copies of `instance.items[item]` that are left out. There is a `reason` if the item is simply too large."""

    item: int
    name: str = ""
    count: Count
    reason: str = ""


@dataclass(frozen=True, kw_only=True)
class WorkerStats:
    """One thread's nodes, the ranges that it started, and the tails that it gave away."""

    nodes: int
    ranges: int
    splits: int
    idle_seconds: float


@dataclass(frozen=True, kw_only=True)
class MemberStats:
    """What one search of the portfolio did. `work` is in the units of `work_limit`."""

    name: str
    work: float
    improvements: int


@dataclass(frozen=True, kw_only=True)
class Stats:
    """What the search took. `space`, `checked` and `skipped` count the indices of "a1" and "a2", in decimal."""

    algorithm: str
    threads: int
    seconds: float
    nodes: int
    space: str = ""
    checked: str = ""
    skipped: str = ""
    workers: tuple[WorkerStats, ...] = ()
    seed: int = 0
    found_by: str | None = None
    proved_by: str | None = None
    members: tuple[MemberStats, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Milestone:
    """How a search stood when its objective or its bound had just improved."""

    seconds: float
    objective: Decimal | None
    bound: Decimal | None


@dataclass(frozen=True)
class Progress:
    """How a search stands. `share_done`, from 0 to 1, and `seconds_left` until the proof are rough guides."""

    seconds: float
    share_done: float
    nodes: int
    objective: Decimal | None
    bound: Decimal | None
    seconds_left: float | None


@dataclass(frozen=True)
class Estimate:
    """What a proof would cost on one core of this machine, likely from `low` to `high` seconds.

    If `measured`, the proof has ended and the figures are its own. `objective` is that of the best layout found.
    """

    core_seconds: float
    low: float
    high: float
    nodes: float
    measured: bool
    objective: Decimal | None
