"""Switches each member of the portfolio off in turn, to show what it earns."""

from dataclasses import replace

from .cases import answer, cases_of
from .lab import Lab
from .rows import Row


def members(lab: Lab) -> None:
    # On one thread a run repeats, so a difference is the member's and not the scheduler's.
    for command, case in cases_of(lab):
        whole = Row("members", "all members", command=command, threads=1, time_limit=lab.settings.time_limit)
        for member in answer(lab, case, whole)["stats"]["members"]:
            answer(lab, case, replace(whole, series=f"without {member['name']}", without=member["name"]))
