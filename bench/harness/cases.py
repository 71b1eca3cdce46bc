"""Runs the command itself on each case of each question. Every layout goes through the verifier."""

import json
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from .lab import Case, Lab, gap_text, run
from .rows import Row


def judged(lab: Lab, case: Case, row: Row, document: str) -> Row:
    """The document is a result file, so that `verify` can read it."""
    result: Any = json.loads(document, parse_float=Decimal)
    history = [[entry["seconds"], entry["objective"], entry["bound"]] for entry in result.get("history", ())]
    row = replace(
        row,
        seconds=float(result["stats"]["seconds"]),
        nodes=result["stats"].get("nodes", 0),
        bound="" if result.get("bound") is None else str(result["bound"]),
        gap=gap_text(result.get("optimality_gap")),
        history=json.dumps(history, default=float) if history else "",
    )
    if result["status"] in ("infeasible", "unknown"):
        return replace(row, outcome="finished" if result["status"] == "infeasible" else "timeout")
    path = lab.folder / "last-result.json"
    path.write_text(document, encoding="utf-8")
    verdict = json.loads(run("orthopack", "verify", case.path, path, "--json", codes=(0, 1)))
    if not verdict["legal"]:
        return replace(row, outcome="illegal", note=verdict["fault"])
    objective = "fits" if result["objective"] is None else f"{Decimal(result['objective']).normalize():f}"
    return replace(row, outcome="finished" if result["status"] == "optimal" else "unproved", objective=objective)


def default_cases(lab: Lab, command: str) -> list[Case]:
    seed = lab.settings.seeds[0]

    def sizes(*all_sizes: int) -> tuple[int, ...]:
        return all_sizes[:1] if lab.settings.quick else all_sizes

    if command == "solve":
        tight = [lab.generated(n, seed) for n in sizes(8, 10, 12, 14, 20, 30, 60)]
        return tight + [lab.generated(n, seed, kind=kind) for kind in ("perfect", "random") for n in sizes(25, 200)]
    if command == "fit":
        # Tight items then have 98% and 94% of the area.
        snug = [lab.with_container(lab.generated(n, seed), 1000, up) for n in sizes(8, 11, 14) for up in (880, 920)]
        return snug + [lab.generated(n, seed, 100, "perfect") for n in sizes(10, 16, 25)]
    if command == "sheets":
        return [lab.with_container(lab.generated(n, seed, 160, "random"), 100, 100) for n in sizes(10, 20, 40, 200)]
    return [lab.generated(n, seed, 40, "random") for n in sizes(6, 9, 12, 20, 200)]


def cases_of(lab: Lab) -> list[tuple[str, Case]]:
    find = lab.own_cases_of if lab.own_cases else partial(default_cases, lab)
    return [(command, case) for command in lab.settings.commands for case in find(command)]


def answer(lab: Lab, case: Case, row: Row) -> Any:
    """Records the run, and gives its result."""
    flags = ["--threads", row.threads, "--time-limit", row.time_limit]
    flags += ["--without", row.without] if row.without else []
    document = run("orthopack", row.command, case.path, "--json", *flags, codes=(0, 1, 3))
    lab.record(case, judged(lab, case, row, document))
    return json.loads(document)


def cases(lab: Lab) -> None:
    for command, case in cases_of(lab):
        for threads in lab.settings.threads:
            answer(
                lab, case, Row("cases", command, command=command, threads=threads, time_limit=lab.settings.time_limit)
            )
