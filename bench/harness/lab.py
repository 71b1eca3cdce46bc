"""Runs the built programs, and turns what they print into rows."""

import json
import os
import platform
import subprocess
import sys
import time
from dataclasses import asdict, dataclass, replace
from math import gcd
from pathlib import Path
from typing import Any

from .rows import Recorder, Row
from .settings import Settings, cores

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("BENCH_BIN", ROOT / "build" / "bin"))


class BenchError(Exception):
    """A cause that the user can mend."""


@dataclass(frozen=True)
class Case:
    name: str
    path: Path
    n: int
    area: float
    command: str  # The one that it is for, as far as its container shows that.
    has_ranges: bool  # Other searches divide their work by themselves, and cannot be simulated.


def run(program: str, *words: object, codes: tuple[int, ...] = (0,)) -> str:
    # The user's own settings would change what is measured.
    env = {name: value for name, value in os.environ.items() if not name.startswith("ORTHOPACK_")}
    done = subprocess.run([BIN / program, *map(str, words)], capture_output=True, text=True, env=env, check=False)
    if done.returncode not in codes:
        raise BenchError(done.stderr.strip() or f"{program} ended with status {done.returncode}")
    return done.stdout


def gap_text(gap: Any) -> str:
    return "" if gap is None else f"{float(gap):g}"


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def describe_commit() -> str:
    try:
        words = ["git", "-C", str(ROOT), "describe", "--always", "--dirty"]
        return subprocess.run(words, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


class Lab:
    def __init__(self, settings: Settings) -> None:
        """Reads the user's instances first, so that a bad one stops the run before anything is written."""
        self.settings = settings
        own: list[tuple[Path, list[str]]] = [(path, []) for path in settings.instances]
        own += [(path, ["--no-rotation"]) for path in settings.locked_instances]
        cuts = ["--guillotine"] if settings.guillotine else []
        texts = [run("orthopack", "convert", *flags, *cuts, path.absolute()) for path, flags in own]
        self.folder = settings.out / "instances"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.own_cases: list[Case] = []
        for (path, flags), text in zip(own, texts, strict=True):
            name = path.stem + ("-locked" if flags else "")
            taken = any(case.name == name for case in self.own_cases)
            self.own_cases.append(self.store(f"{name}-{len(self.own_cases)}" if taken else name, text))
        for command in settings.commands:
            for case in self.own_cases_of(command):
                run("orthopack", command, case.path, "--time-limit", 0, codes=(0, 1, 3))
        self.recorder = Recorder(settings.out)
        self.context: dict[str, Any] = {"machine": describe_machine(), "cores": cores(), "commit": describe_commit()}
        self.started = time.monotonic()
        self.stage = ""
        probe = Row("", "", algorithm="sweep", time_limit=1)
        context = self._time(self.generated(2), probe)["context"]
        self.context.update(compiler=context["compiler"], vector_target=context["vector_target"])

    def store(self, name: str, text: str) -> Case:
        path = self.folder / f"{name}.json"
        path.write_text(text, encoding="utf-8")
        instance = json.loads(text)
        room = instance.get("container", {})
        counts = (item.get("count", 1) for item in instance["items"])
        pieces = sum(1 if count == "unlimited" else count for count in counts)
        by_sides = "solve" if "height" in room else "strip" if "width" in room else "box"
        command = "sheets" if instance.get("stock") else by_sides
        has_ranges = not any((*map(instance.get, ("stock", "guillotine", "stages", "partial")), room.get("blocked")))
        return Case(name, path, pieces, room.get("width", 0) * room.get("height", 0), command, has_ranges)

    def own_cases_of(self, command: str) -> list[Case]:
        if self.settings.infers_commands:
            return [case for case in self.own_cases if case.command == command]
        return self.own_cases if command in self.settings.commands else []

    def with_container(self, case: Case, width: int, height: int) -> Case:
        size = f"{width}x{height}"
        return self.store(f"{case.name}-in-{size}", run("orthopack", "convert", case.path, "--container", size))

    def generated(self, n: int, seed: int = 1, width: int = 1000, kind: str = "tight") -> Case:
        """Seeds whose sides have a common divisor, which would shrink A1's space, are passed over."""
        size = f"{width}x{(3 * width + 2) // 4}"
        for attempt in range(20):
            text = run(
                "orthopack", "generate", kind, "--items", n, "--seed", seed + 1000 * attempt, "--container", size
            )
            if gcd(*(item[side] for item in json.loads(text)["items"] for side in ("width", "height"))) == 1:
                break
        return self.store(f"{kind}-{n}-{size}-seed{seed}", text)

    def record(self, case: Case, row: Row) -> Row:
        row = replace(row, instance=case.name, n=case.n, area=case.area, **self.context)
        self.recorder.add(row)
        shown = f"{row.seconds:.4f} s" if row.finished else row.outcome
        elapsed = time.monotonic() - self.started
        print(
            f"[{elapsed:5.0f} s] {self.stage}: {row.series}, {case.name}, {row.threads} {row.kind}: {shown}",
            file=sys.stderr,
        )
        return row

    @staticmethod
    def job(case: Case, row: Row, **more: object) -> str:
        return json.dumps({**asdict(row), "instance": str(case.path), **more})

    def _time(self, case: Case, row: Row) -> Any:
        return json.loads(run("measure", self.job(case, row), "--benchmark_format=json", "--benchmark_min_time=0.01"))

    def measure(self, case: Case, row: Row) -> Row:
        report = self._time(case, row)
        [timing] = report["benchmarks"]
        facts = json.loads(timing["label"])
        finished = facts["status"] in ("optimal", "infeasible") or (
            row.range_end and timing["real_time"] < row.time_limit
        )
        row = replace(
            row,
            outcome="finished" if finished else "timeout",
            seconds=timing["real_time"],
            nodes=facts["nodes"],
            objective=facts["objective"],
            bound=facts["bound"],
            gap=gap_text(facts["gap"]),
            space=facts["space"],
        )
        return self.record(case, row)

    @staticmethod
    def can_number(case: Case) -> bool:
        """Whether the instance is within the limit of A1 and A2."""
        return bool(run("orthopack", "space", case.path, codes=(0, 2)))
