"""The proofs on which threads, grains and many workers are tried."""

import json
from collections.abc import Iterator
from dataclasses import replace

from .lab import Case, Lab
from .rows import Row

# The workloads are sized to finish; this only guards against an instance of the user's that does not.
GUARD_SECONDS = 1800.0


def series_name(algorithm: str, prune: str = "all") -> str:
    name = {"a1": "A1", "a2": "A2"}.get(algorithm, algorithm)
    return f"{name} unpruned" if prune == "none" else name


def template(lab: Lab, experiment: str, algorithm: str, time_limit: float, prune: str = "all") -> Row:
    threads = lab.settings.threads[-1]
    name = series_name(algorithm, prune)
    return Row(experiment, name, algorithm=algorithm, prune=prune, threads=threads, time_limit=time_limit)


def squares(lab: Lab, n: int, *sides: int) -> Case:
    """Those of sides 1 to n, in a container of these sides."""
    container = dict(zip(("width", "height"), sides, strict=False))
    items = [{"width": side, "height": side} for side in range(1, n + 1)]
    name = "-in-".join(filter(None, (f"squares-{n}", "x".join(map(str, sides)))))
    return lab.store(name, json.dumps({"container": container, "items": items}))


def generated_proof(lab: Lab, command: str) -> Case:
    quick = lab.settings.quick
    if command == "fit":
        return squares(lab, 23, 66, 66) if quick else squares(lab, 24, 63, 78)
    if command == "strip":
        return squares(lab, 23, 66) if quick else squares(lab, 25, 72)
    if command == "box":
        return squares(lab, 21 if quick else 24)
    return lab.with_container(lab.generated(20 if quick else 22, 6), 500, 440)


def of_solve(lab: Lab, experiment: str) -> Iterator[tuple[Case, Row]]:
    """For each algorithm, a proof of about a second, or a tenth of that in a quick run."""
    quick = lab.settings.quick
    seed = lab.settings.seeds[0]
    for algorithm in lab.settings.algorithms if "solve" in lab.settings.commands else []:
        row = template(lab, experiment, algorithm, 5.0 if quick else GUARD_SECONDS)
        if lab.own_cases:
            yield from [(case, row) for case in lab.own_cases_of("solve")[:1] if algorithm == "sweep"]
        elif algorithm == "a1":
            yield lab.generated(6, seed, width=24 if quick else 48), row
        elif algorithm == "a2":
            yield lab.generated(8 if quick else 9, seed), row
        else:
            yield lab.generated(13 if quick else 17, seed), row


def of_other_questions(lab: Lab, experiment: str) -> Iterator[tuple[Case, Row]]:
    """The same for each of them. Of the user's instances, the first stands for its question."""
    row = template(lab, experiment, "auto", 5.0 if lab.settings.quick else GUARD_SECONDS)
    for command in lab.settings.commands:
        if command != "solve":
            cases = lab.own_cases_of(command)[:1] if lab.own_cases else [generated_proof(lab, command)]
            yield from [(case, replace(row, series=command, command=command)) for case in cases]


def of_all_questions(lab: Lab, experiment: str) -> list[tuple[Case, Row]]:
    return [*of_solve(lab, experiment), *of_other_questions(lab, experiment)]
