"""A result, and its way to and from the library's."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Literal, TypeVar, Unpack

from . import _json, _native
from ._building import Builder
from ._instance import Instance, Stock, instance_from
from ._messages import Error
from ._records import (
    Cut,
    MaterialPlan,
    MemberStats,
    Milestone,
    Offcut,
    Placement,
    Question,
    Stats,
    Status,
    Unplaced,
    UsedSheet,
    WorkerStats,
)
from ._settings import given, loading_texts
from ._values import Path, digits, path_bytes, utf8

if TYPE_CHECKING:
    from ._keywords import BookingKeywords  # That module needs Result.

_Record = TypeVar("_Record")

_LISTS: dict[str, type[Any]] = {
    "placements": Placement,
    "unplaced": Unplaced,
    "cuts": Cut,
    "sheets": UsedSheet,
    "offcuts": Offcut,
    "materials": MaterialPlan,
    "history": Milestone,
}
_NUMBER_TYPES: dict[str, Callable[[Any], object]] = {
    **dict.fromkeys(("x", "y", "width", "height", "at", "from_", "to", "objective", "bound"), Decimal),
    **dict.fromkeys(("seconds", "idle_seconds", "utilization", "work", "optimality_gap"), float),
}


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """The answer to a question. A notebook shows it as a picture."""

    command: Question
    status: Status
    """"optimal" and "infeasible" are proved. A search that is stopped gives "feasible", or "unknown" with no layout."""
    objective: Decimal | None
    """The layout's value, height, area, count of sheets or cost. None without a layout, and for `fit`."""
    bound: Decimal | None
    """No layout beats it."""
    reason: str = ""
    """Why no layout exists, or what a proof lacks."""
    utilization: float
    """The share of the container, or of all sheets, that is covered."""
    width: Decimal | None
    """The container's, as given or as found. With stock, see `sheets`."""
    height: Decimal | None
    placements: tuple[Placement, ...]
    unplaced: tuple[Unplaced, ...]
    cuts: tuple[Cut, ...]
    """With through cuts, in the order of sawing."""
    sheets: tuple[UsedSheet, ...]
    """With stock, by sheet number."""
    offcuts: tuple[Offcut, ...]
    materials: tuple[MaterialPlan, ...]
    """If the items have several."""
    stats: Stats
    part: dict[str, Any] | None = field(default=None, hash=False)
    """What a shard or a range has searched, for `merge`."""
    instance: Instance
    """As it was solved: with the keywords applied."""
    title: str = ""
    """Heads the HTML plan. The `title` of a method overrides it."""
    version: str | None = None
    """Of the program that found it."""
    optimality_gap: float | None = None
    """The distance between objective and bound, as a share of the bound. It is 0 once proved."""
    history: tuple[Milestone, ...] = ()
    """The improvements of the objective and the bound, thinned to a few hundred."""

    @property
    def has_layout(self) -> bool:
        """Whether the status is "optimal" or "feasible"."""
        return self.status in ("optimal", "feasible")

    def render(self, format: Literal["json", "csv", "svg", "html", "dxf", "cuts.csv"], *, title: str = "") -> str:
        """The text of a file in that format. All but "json" refuse an illegal layout."""
        return _native.render(to_native(titled(self, title)), utf8(format, "`format`"))

    def svg(self) -> str:
        """The picture, to scale."""
        return self.render("svg")

    def html(self, *, title: str = "") -> str:
        """The plan as one page, which needs no network."""
        return self.render("html", title=title)

    def to_json(self) -> str:
        """The result document, as `orthopack --json` prints it."""
        return self.render("json")

    def to_dict(self) -> dict[str, Any]:
        """The result document, with ints and floats, as `json.dumps` takes it."""
        return _json.loads_as_floats(self.to_json())

    def save(self, path: Path, *, title: str = "") -> None:
        """Writes .json, .csv, .svg, .html, .dxf or .cuts.csv. The path always holds a whole file, old or new."""
        _native.save(to_native(titled(self, title)), path_bytes(path, "`path`"))

    def remaining_stock(self) -> tuple[Stock, ...]:
        """After `sheets`: the unused sheets, and the offcuts at a cost of 0, each with its material and unit."""
        return instance_from(_json.loads(_native.remaining_stock(to_native(self)))).stock

    def save_stock(self, path: Path, **keywords: "Unpack[BookingKeywords]") -> None:
        """Books the plan in a list of stock, .csv or .json. A new file gets the remaining stock.

        In one that exists, counts go down and offcuts are added, and all else stays. The keywords say how to read it.
        """
        _native.save_stock(to_native(self), path_bytes(path, "`path`"), loading_texts(given("save_stock", keywords)))

    def __repr__(self) -> str:
        figures = {"objective": self.objective, "bound": None if self.status == "optimal" else self.bound}
        words = [f"{name} {digits(number, name)}" for name, number in figures.items() if number is not None]
        words.append(self.reason or f"{len(self.placements)} placed")
        return f"<Result of {self.command}: {self.status}, {', '.join(words)}>"

    def _repr_svg_(self) -> str | None:
        """With None, a notebook shows the text."""
        try:
            return self.svg() if self.has_layout else None
        except Error:
            return None


def titled(result: Result, title: str) -> Result:
    return replace(result, title=title) if utf8(title, "`title`") else result


def _builder(kind: type[_Record], **parts: Callable[[Any], object]) -> Builder[_Record]:
    defaults = {name: getattr(kind, name, () if name in _LISTS else None) for name in kind.__annotations__}
    return Builder(kind, defaults, {**_NUMBER_TYPES, **parts})


_STATS = _builder(Stats, members=_builder(MemberStats).all, workers=_builder(WorkerStats).all)
_RESULTS = _builder(
    Result, stats=_STATS.one, instance=instance_from, **{key: _builder(kind).all for key, kind in _LISTS.items()}
)


def from_native(result: _native.Result) -> Result:
    fields = _json.loads(result.to_json())
    del fields["format"]
    fields.update(fields.pop("container"))
    for cut in fields.get("cuts", ()):
        cut["from_"] = cut.pop("from")
    return _RESULTS.one(fields)


def to_native(result: Result) -> _native.Result:
    """From the fields, so that a copy with other placements is verified and drawn as it is."""
    document = dict(vars(result))
    document["container"] = {side: document.pop(side) for side in ("width", "height")}
    for key in _LISTS:
        document[key] = [{name.rstrip("_"): value for name, value in vars(entry).items()} for entry in document[key]]
    lists = {key: [vars(entry) for entry in getattr(result.stats, key)] for key in ("workers", "members")}
    document["stats"] = {**vars(result.stats), **lists}
    return _native.result_from_json(_json.dumps(document, "result"))
