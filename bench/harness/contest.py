"""Runs the peers beside orthopack. Each runs in a process of its own, and its layout goes through the verifier."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from .cases import answer, cases_of, judged
from .lab import ROOT, Case, Lab
from .rows import Row

PACKAGES = {"cpsat": "ortools==9.15.6755", "packingsolver": "packingsolver==0.1.1412", "rectpack": "rectpack==0.2.2"}
GRACE_SECONDS = 30


def install(peer: str) -> bool:
    return (
        subprocess.run([ROOT / "scripts" / "venv.sh", PACKAGES[peer]], capture_output=True, check=False).returncode == 0
    )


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


def peers(lab: Lab) -> None:
    settings = lab.settings
    present = {peer: install(peer) for peer in settings.peers}
    for command, case in cases_of(lab):
        row = Row("peers", "orthopack", command=command, threads=settings.threads[-1], time_limit=settings.time_limit)
        answer(lab, case, row)
        for peer in settings.peers:
            theirs = replace(row, series=peer)
            absent = replace(theirs, outcome="missing", note=f"{PACKAGES[peer]} could not be installed")
            lab.record(case, run_peer(lab, case, theirs) if present[peer] else absent)
