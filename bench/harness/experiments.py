"""What is measured. Repeats go round all settings in turn, so that a slow spell of the machine hits them alike."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from .lab import Case, Lab, run
from .rows import Row
from .settings import PARTITIONERS, cores

# The workloads are sized to finish; this only guards against an instance of the user's that does not.
GUARD_SECONDS = 1800.0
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


def series_name(algorithm: str, prune: str = "all") -> str:
    name = {"a1": "A1", "a2": "A2"}.get(algorithm, algorithm)
    return f"{name} unpruned" if prune == "none" else name


def template(experiment: str, algorithm: str, time_limit: float, prune: str = "all") -> Row:
    return Row(
        experiment,
        series_name(algorithm, prune),
        algorithm=algorithm,
        prune=prune,
        threads=cores(),
        time_limit=time_limit,
    )


def climb(lab: Lab, row: Row, rungs: list[list[Case]]) -> None:
    """Goes up the rungs until every case of one times out."""
    for cases in rungs:
        rows = []
        for case in cases:
            rows.append(lab.measure(case, row))
            for _ in range(min(lab.settings.repeats, 3) - 1 if rows[-1].finished else 0):
                lab.measure(case, row)
        if not any(each.finished for each in rows):
            return


def items(lab: Lab) -> None:
    settings = lab.settings
    # In the small container A1 can take part; in the large one, waste is rarely nil and the proofs are hard.
    for width, algorithm in product([] if lab.own_cases else [24, 1000], settings.algorithms):
        rungs = [[lab.generated(n, seed, width) for seed in settings.seeds] for n in settings.n]
        climb(lab, template("items", algorithm, settings.time_limit), rungs)
    for case, algorithm in product(lab.own_cases, settings.algorithms):
        if algorithm == "sweep" or lab.can_number(case):
            climb(lab, template("own", algorithm, settings.time_limit), [[case]])


def size(lab: Lab) -> None:
    settings = lab.settings
    rungs = [[lab.generated(4, seed, width) for seed in settings.seeds] for width in settings.sizes]
    for algorithm in settings.algorithms:
        for prune in ["all"] if algorithm == "sweep" else ["all", "none"]:
            climb(lab, replace(template("size", algorithm, settings.time_limit, prune), threads=1), rungs)


def workloads(lab: Lab, experiment: str) -> Iterator[tuple[Case, Row]]:
    """For each algorithm, a proof of about a second, or a tenth of that in a quick run."""
    quick = lab.settings.quick
    seed = lab.settings.seeds[0]
    for algorithm in lab.settings.algorithms:
        row = template(experiment, algorithm, 5.0 if quick else GUARD_SECONDS)
        if algorithm == "a1":
            yield lab.generated(6, seed, width=24 if quick else 48), row
        elif algorithm == "a2":
            yield lab.generated(8 if quick else 9, seed), row
        else:
            yield (lab.own_cases or [lab.generated(13 if quick else 17, seed)])[0], row


def scaling(lab: Lab) -> None:
    quick = lab.settings.quick
    strong = list(workloads(lab, "strong"))
    weak = []
    indices = 10**6 if quick else 10**7
    for algorithm in lab.settings.algorithms:
        if algorithm == "sweep":
            # Its work cannot be measured out by index, so every run gets the same time on a proof that is far longer.
            weak.append((lab.generated(20), template("weak", algorithm, 0.25 if quick else 2.0)))
            continue
        case = lab.generated(7)
        unpruned = template("weak", algorithm, GUARD_SECONDS, "none")
        weak.append((case, replace(unpruned, range_end=str(indices))))
        strong.append((case, replace(unpruned, experiment="strong", range_end=str(2 * indices))))
    for _, threads in product(range(lab.settings.repeats), lab.settings.threads):
        for case, row in strong:
            lab.measure(case, replace(row, threads=threads))
        for case, row in weak:
            lab.measure(case, replace(row, threads=threads, range_end=row.range_end and str(indices * threads)))


def grain(lab: Lab) -> None:
    settings = lab.settings
    for case, row in workloads(lab, "grain"):
        for _, size, partitioner in product(range(settings.repeats), [0, *settings.grains], PARTITIONERS):
            lab.measure(case, replace(row, threads=settings.threads[-1], grain=size, partitioner=partitioner))


def parts(lab: Lab) -> None:
    settings = lab.settings
    runs = []
    for case, row in workloads(lab, "parts"):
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
    if "sweep" in settings.algorithms:
        case = (lab.own_cases or [lab.generated(14 if settings.quick else 20, settings.seeds[0])])[0]
        runs.append((case, template("simulation", "sweep", GUARD_SECONDS)))
    if "a2" in settings.algorithms:
        runs.append((lab.generated(4 if settings.quick else 5), template("simulation", "a2", GUARD_SECONDS, "none")))
    for case, row in runs:
        tree = str(settings.out / f"split-tree-{row.algorithm}.json")
        job = lab.job(case, row, workers=settings.workers, repeats=min(settings.repeats, 3), tree=tree)
        for line in run("simulate", job).splitlines():
            facts = json.loads(line)
            taken = {name: facts.pop(name) for name in ("kind", "threads", "seconds", "nodes", "objective")}
            outcome = "finished" if facts.pop("finished") else "timeout"
            lab.record(case, replace(row, outcome=outcome, note=json.dumps(facts), **taken))


ALL: dict[str, Callable[[Lab], None]] = {
    "items": items,
    "size": size,
    "scaling": scaling,
    "grain": grain,
    "parts": parts,
    "simulation": simulation,
}
