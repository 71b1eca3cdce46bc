"""What is measured. Repeats go round all settings in turn, so that a slow spell of the machine hits them alike."""

import json
from collections.abc import Callable
from dataclasses import replace
from itertools import product

from . import workloads
from .cases import cases
from .lab import Case, Lab, run
from .rows import Row
from .settings import PARTITIONERS
from .workloads import GUARD_SECONDS, template

SWEEP_PARTS = [
    "subset sums",
    "improving subsets",
    "stacks",
    "mirror rule",
    "floats",
    "no slack",
    "tall first",
    "other members",
]


def climb(lab: Lab, row: Row, rungs: list[list[Case]]) -> None:
    """Goes up the rungs until every case of one times out."""
    for rung in rungs:
        rows = []
        for case in rung:
            rows.append(lab.measure(case, row))
            for _ in range(min(lab.settings.repeats, 3) - 1 if rows[-1].finished else 0):
                lab.measure(case, row)
        if not any(each.finished for each in rows):
            return


def items(lab: Lab) -> None:
    settings = lab.settings
    # In the small container A1 can take part; in the large one, waste is rarely nil and the proofs are hard.
    for width, algorithm in product(
        [] if lab.own_cases or "solve" not in settings.commands else [24, 1000], settings.algorithms
    ):
        rungs = [[lab.generated(n, seed, width) for seed in settings.seeds] for n in settings.n]
        climb(lab, template(lab, "items", algorithm, settings.time_limit), rungs)
    for case, algorithm in product(lab.own_cases_of("solve"), settings.algorithms):
        if algorithm == "sweep" or lab.can_number(case):
            climb(lab, template(lab, "own", algorithm, settings.time_limit), [[case]])


def size(lab: Lab) -> None:
    settings = lab.settings
    rungs = [[lab.generated(4, seed, width) for seed in settings.seeds] for width in settings.sizes]
    for algorithm in settings.algorithms if "solve" in settings.commands else []:
        for prune in ["all"] if algorithm == "sweep" else ["all", "none"]:
            climb(lab, replace(template(lab, "size", algorithm, settings.time_limit, prune), threads=1), rungs)


def scaling(lab: Lab) -> None:
    quick = lab.settings.quick
    strong = workloads.of_all_questions(lab, "strong")
    weak = []
    indices = 10**6 if quick else 10**7
    for algorithm in lab.settings.algorithms if "solve" in lab.settings.commands and not lab.own_cases else []:
        if algorithm == "sweep":
            # Its work cannot be measured out by index, so every run gets the same time on a proof that is far longer.
            weak.append((lab.generated(20), template(lab, "weak", algorithm, 0.25 if quick else 2.0)))
            continue
        case = lab.generated(7)
        unpruned = template(lab, "weak", algorithm, GUARD_SECONDS, "none")
        weak.append((case, replace(unpruned, range_end=str(indices))))
        strong.append((case, replace(unpruned, experiment="strong", range_end=str(2 * indices))))
    for _, threads in product(range(lab.settings.repeats), lab.settings.threads):
        for case, row in strong:
            lab.measure(case, replace(row, threads=threads))
        for case, row in weak:
            lab.measure(case, replace(row, threads=threads, range_end=row.range_end and str(indices * threads)))


def grain(lab: Lab) -> None:
    settings = lab.settings
    for case, row in workloads.of_all_questions(lab, "grain"):
        for _, size, partitioner in product(range(settings.repeats), [0, *settings.grains], PARTITIONERS):
            lab.measure(case, replace(row, threads=settings.threads[-1], grain=size, partitioner=partitioner))


def parts(lab: Lab) -> None:
    settings = lab.settings
    runs = []
    for case, row in workloads.of_solve(lab, "parts"):
        switches = [
            "",
            "shared incumbent",
            *{"a1": [], "a2": ["vectors"], "sweep": ["vectors", *SWEEP_PARTS]}[row.algorithm],
        ]
        runs += [(case, replace(row, without=switch)) for switch in switches]
        if row.algorithm != "sweep":
            small = lab.generated(4, settings.seeds[0], width=7)
            runs += [(small, replace(row, experiment="pruning", prune=prune)) for prune in ("all", "incumbent", "none")]
    for _, (case, row) in product(range(1 if settings.quick else settings.repeats), runs):
        lab.measure(case, row)


def simulation(lab: Lab) -> None:
    settings = lab.settings
    runs = []
    solves = "solve" in settings.commands and not lab.own_cases
    if "sweep" in settings.algorithms:
        own = [lab.generated(14 if settings.quick else 20, settings.seeds[0])] if solves else lab.own_cases_of("solve")
        runs += [(case, template(lab, "simulation", "sweep", GUARD_SECONDS)) for case in own[:1] if case.has_ranges]
    if "a2" in settings.algorithms and solves:
        runs.append(
            (lab.generated(4 if settings.quick else 5), template(lab, "simulation", "a2", GUARD_SECONDS, "none"))
        )
    runs += [(case, row) for case, row in workloads.of_other_questions(lab, "simulation") if case.has_ranges]
    for case, row in runs:
        tree = str(settings.out / f"split-tree-{row.algorithm if row.command == 'solve' else row.command}.json")
        job = lab.job(case, row, workers=settings.workers, repeats=min(settings.repeats, 3), tree=tree)
        for line in run("simulate", job).splitlines():
            facts = json.loads(line)
            taken = {name: facts.pop(name) for name in ("kind", "threads", "seconds", "nodes", "objective", "bound")}
            outcome = "finished" if facts.pop("finished") else "timeout"
            lab.record(
                case,
                replace(
                    row, outcome=outcome, gap="0" if outcome == "finished" else "", note=json.dumps(facts), **taken
                ),
            )


ALL: dict[str, Callable[[Lab], None]] = {
    "items": items,
    "size": size,
    "cases": cases,
    "scaling": scaling,
    "grain": grain,
    "parts": parts,
    "simulation": simulation,
}
