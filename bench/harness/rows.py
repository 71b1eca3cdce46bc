"""The raw record: one row for each run, on disk as soon as it is measured."""

import csv
import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from statistics import median
from typing import Any, TypeVar

Key = TypeVar("Key", bound=Hashable)
FORMULA_STARTS = ("=", "+", "-", "@", "'", "\t", "\r")


@dataclass
class Row:
    experiment: str
    series: str
    instance: str = ""
    command: str = "solve"
    n: int = 0
    area: float = 0
    algorithm: str = ""
    prune: str = "all"
    threads: int = 1
    grain: int = 0  # 0 is the default.
    partitioner: str = "auto"
    without: str = ""
    range_end: str = ""
    time_limit: float = 0
    kind: str = "measured"  # or "simulated"
    outcome: str = (
        "finished"  # or "timeout"; for a peer also "unproved", "illegal", "crashed", "missing", "unsupported"
    )
    seconds: float = 0
    nodes: int = 0
    objective: str = ""
    bound: str = ""
    gap: str = ""  # As a share of the bound.
    history: str = ""  # In JSON: the seconds, the objective and the bound at each improvement.
    space: str = ""
    note: str = ""
    machine: str = ""
    cores: int = 0
    compiler: str = ""
    vector_target: str = ""
    commit: str = ""

    @property
    def finished(self) -> bool:
        return self.outcome == "finished"


class Recorder:
    def __init__(self, folder: Path) -> None:
        self.rows: list[Row] = []
        self.folder = folder
        self.path = folder / "rows.csv"
        if self.path.exists():
            number = next(i for i in range(1, 10**6) if not (folder / f"rows-{i}.csv").exists())
            self.path.rename(folder / f"rows-{number}.csv")
        self._append(field.name for field in fields(Row))

    def add(self, row: Row) -> None:
        self.rows.append(row)
        # A spreadsheet would run a file name such as =1+1.
        self._append(f"'{cell}" if str(cell).startswith(FORMULA_STARTS) else cell for cell in asdict(row).values())

    def _append(self, cells: Iterable[object]) -> None:
        with self.path.open("a", encoding="utf-8", errors="replace", newline="") as file:
            csv.writer(file).writerow(cells)


def read_rows(folder: Path) -> list[Row]:
    """A last line that a kill cut short is left out."""
    lines = (folder / "rows.csv").read_text(encoding="utf-8-sig").splitlines(keepends=True)
    types: dict[str, Any] = {field.name: field.type for field in fields(Row)}
    records = csv.DictReader(line for line in lines if line.endswith("\n"))
    if not {"experiment", "series"} <= set(records.fieldnames or ()) <= set(types):
        raise ValueError("its columns are not those that this harness writes")
    return [Row(**{name: types[name](cell.removeprefix("'")) for name, cell in record.items()}) for record in records]


def write_json(rows: list[Row], folder: Path) -> None:
    (folder / "rows.json").write_text(json.dumps([asdict(row) for row in rows], indent=1), encoding="utf-8")


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> dict[Key, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(groups)


def median_time(rows: list[Row]) -> float:
    """Infinite if half of the runs or more timed out: a time-out ranks above every time, but is none."""
    return median(row.seconds if row.finished else float("inf") for row in rows)


def disagreements(rows: list[Row]) -> list[str]:
    """The instances whose finished runs do not all have one optimum."""
    proofs = grouped(
        (row for row in rows if row.finished and not row.range_end), lambda row: (row.instance, row.command)
    )
    return [
        f"{instance}: " + ", ".join(sorted({f"{row.series} {row.objective or 'none'}" for row in group}))
        for (instance, _), group in proofs.items()
        if len({row.objective for row in group}) > 1
    ]
