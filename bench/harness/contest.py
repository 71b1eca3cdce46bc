"""Runs the peers beside orthopack. Each runs in a process of its own, and its layout goes through the verifier."""

import json
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from .lab import ROOT, Case, Lab, run
from .rows import Row
from .settings import cores

PACKAGES = {"cpsat": "ortools==9.15.6755", "packingsolver": "packingsolver==0.1.1412", "rectpack": "rectpack==0.2.2"}
GRACE_SECONDS = 30


def install(peer: str) -> bool:
    return (
        subprocess.run([ROOT / "scripts" / "venv.sh", PACKAGES[peer]], capture_output=True, check=False).returncode == 0
    )


def judged(lab: Lab, case: Case, row: Row, document: str) -> Row:
    """The document is a result file, so that `verify` can read it."""
    result: Any = json.loads(document, parse_float=Decimal)
    row = replace(row, seconds=float(result["stats"]["seconds"]))
    if result["status"] in ("infeasible", "unknown"):
        return replace(row, outcome="finished" if result["status"] == "infeasible" else "timeout")
    path = lab.folder / "last-result.json"
    path.write_text(document, encoding="utf-8")
    verdict = json.loads(run("orthopack", "verify", case.path, path, "--json", codes=(0, 1)))
    if not verdict["legal"]:
        return replace(row, outcome="illegal", note=verdict["fault"])
    objective = "fits" if result["objective"] is None else f"{Decimal(result['objective']).normalize():f}"
    return replace(row, outcome="finished" if result["status"] == "optimal" else "unproved", objective=objective)


def run_peer(lab: Lab, case: Case, row: Row) -> Row:
    words = [
        sys.executable,
        "-m",
        "harness.peers",
        row.series,
        row.command,
        str(case.path.resolve()),
        str(row.time_limit),
        str(row.threads),
    ]
    try:
        done = subprocess.run(
            words,
            capture_output=True,
            text=True,
            cwd=Path(__file__).parents[1],
            timeout=row.time_limit + GRACE_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return replace(row, outcome="crashed", note="it ignored its time limit")
    if done.returncode != 0:
        cause = (done.stderr.strip().splitlines() or [f"status {done.returncode}"])[-1]
        outcomes = {"NotImplementedError": "unsupported", "ModuleNotFoundError": "missing"}
        return replace(row, outcome=outcomes.get(cause.split(":")[0], "crashed"), note=cause[:200])
    return judged(lab, case, row, done.stdout.splitlines()[-1])


def with_container(lab: Lab, case: Case, width: int, height: int) -> Case:
    size = f"{width}x{height}"
    return lab.store(f"{case.name}-in-{size}", run("orthopack", "convert", case.path, "--container", size))


def default_cases(lab: Lab, command: str) -> list[Case]:
    seed = lab.settings.seeds[0]

    def sizes(*all_sizes: int) -> tuple[int, ...]:
        return all_sizes[:1] if lab.settings.quick else all_sizes

    if command == "solve":
        tight = [lab.generated(n, seed) for n in sizes(8, 10, 12, 14, 20, 30, 60)]
        return tight + [lab.generated(n, seed, kind=kind) for kind in ("perfect", "random") for n in sizes(25, 200)]
    if command == "fit":
        # Tight items then have 98% and 94% of the area.
        snug = [with_container(lab, lab.generated(n, seed), 1000, up) for n in sizes(8, 11, 14) for up in (880, 920)]
        return snug + [lab.generated(n, seed, 100, "perfect") for n in sizes(10, 16, 25)]
    if command == "sheets":
        return [with_container(lab, lab.generated(n, seed, 160, "random"), 100, 100) for n in sizes(10, 20, 40, 200)]
    return [lab.generated(n, seed, 40, "random") for n in sizes(6, 9, 12, 20, 200)]


def cases_of(lab: Lab) -> list[tuple[str, Case]]:
    commands = lab.settings.commands
    return [(command, case) for command in commands for case in lab.own_cases or default_cases(lab, command)]


def peers(lab: Lab) -> None:
    settings = lab.settings
    present = {peer: install(peer) for peer in settings.peers}
    for command, case in cases_of(lab):
        row = Row("peers", "orthopack", command=command, threads=cores(), time_limit=settings.time_limit)
        document = run("orthopack", command, case.path, "--json", "--time-limit", row.time_limit, codes=(0, 1, 3))
        lab.record(case, judged(lab, case, row, document))
        for peer in settings.peers:
            theirs = replace(row, series=peer)
            absent = replace(theirs, outcome="missing", note=f"{PACKAGES[peer]} could not be installed")
            lab.record(case, run_peer(lab, case, theirs) if present[peer] else absent)
