"""Switches each member of the portfolio off in turn, to show what it earns."""

import json
from dataclasses import replace

from .contest import cases_of, judged
from .lab import Case, Lab, run
from .rows import Row


def measure(lab: Lab, case: Case, row: Row) -> list[str]:
    """Gives the names of the members that had a turn."""
    flags = ["--threads", row.threads, "--time-limit", row.time_limit]
    flags += ["--without", row.without] if row.without else []
    document = run("orthopack", row.command, case.path, "--json", *flags, codes=(0, 1, 3))
    lab.record(case, judged(lab, case, row, document))
    return [member["name"] for member in json.loads(document)["stats"]["members"]]


def members(lab: Lab) -> None:
    # On one thread a run repeats, so a difference is the member's and not the scheduler's.
    for command, case in cases_of(lab):
        whole = Row("members", "all members", command=command, threads=1, time_limit=lab.settings.time_limit)
        for name in measure(lab, case, whole):
            measure(lab, case, replace(whole, series=f"without {name}", without=name))
