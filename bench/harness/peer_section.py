"""orthopack beside its peers: time to proof, quality at equal time, and every case lost."""

from decimal import Decimal
from itertools import product
from math import inf
from statistics import geometric_mean

from .drawing import Section, finish, style, time_text
from .rows import Row, grouped

RAN = ("finished", "unproved", "timeout")


def score(row: Row) -> Decimal:
    """Higher is better, whatever the command."""
    if not row.objective:
        return Decimal("-Infinity")
    return Decimal(1) if row.objective == "fits" else Decimal(row.objective) * (1 if row.command == "solve" else -1)


def proof_time(row: Row) -> float:
    return max(row.seconds, 1e-6) if row.finished else inf


def cell(row: Row | None) -> str:
    if row is None or row.outcome not in RAN:
        return row.outcome if row else ""
    if row.finished:
        return f"{row.objective or 'impossible'}, proved in {time_text(row.seconds)}"
    return f"{row.objective}, not proved" if row.objective else "no layout"


def tally(pairs: list[tuple[Row, Row]], limit: float) -> list[object]:
    """Each pair is orthopack's run and a peer's."""
    proved = [sum(row.finished for row in side) for side in zip(*pairs, strict=True)]
    factor = geometric_mean(min(proof_time(theirs), limit) / min(proof_time(ours), limit) for ours, theirs in pairs)
    worse = sum(score(theirs) < score(ours) for ours, theirs in pairs)
    better = sum(score(theirs) > score(ours) for ours, theirs in pairs)
    return [len(pairs), *proved, f"{factor:,.1f} times" if proved[1] else "", f"{worse} worse, {better} better"]


def peers(rows: list[Row]) -> Section:
    section = Section("peers", "Peers")
    cases = {
        key: {row.series: row for row in group}
        for key, group in grouped(rows, lambda row: (row.command, row.instance)).items()
    }
    solvers = list(grouped(rows, lambda row: row.series))
    proofs, quality = section.panels(2, 4.6)
    ratios: dict[str, list[float]] = {solver: [] for solver in solvers}
    gaps: dict[str, list[float]] = {solver: [] for solver in solvers}
    for runs in cases.values():
        fastest, best = min(map(proof_time, runs.values())), max(map(score, runs.values()))
        for solver, row in runs.items():
            if row.finished:
                ratios[solver].append(proof_time(row) / fastest)
            if row.objective or (row.finished and not best.is_finite()):
                gaps[solver].append(0 if score(row) == best else float(100 * (best - score(row)) / (abs(best) or 1)))
    for axes, values, start in ((proofs, ratios, 1), (quality, gaps, 0)):
        end = 1.2 * max([1, *(value for each in values.values() for value in each)])
        for solver in solvers:
            counts = [100 * number / len(cases) for number in range(len(values[solver]) + 1)]
            axes.step([start, *sorted(values[solver]), end], [*counts, counts[-1]], where="post", **style(solver))
        axes.set_ylim(-2, 102)
    proofs.set_xscale("log")
    finish(proofs, "time to proof ÷ the fastest solver's", "cases (%)", "Performance profile: proofs")
    finish(quality, "distance from the best layout found (%)", "cases (%)", "Quality at equal time")
    limit = rows[0].time_limit
    section.say(
        f"Each solver had {limit:g} s and {rows[0].threads} cores. Times leave out start-up and reading. Every "
        "layout passed `orthopack verify`, or is marked illegal."
    )

    losses, totals = [], []
    for command, peer in product(dict.fromkeys(command for command, _ in cases), solvers[1:]):
        pairs = [
            (runs["orthopack"], runs[peer])
            for key, runs in cases.items()
            if key[0] == command and peer in runs and runs[peer].outcome in RAN
        ]
        if pairs:
            totals.append([command, peer, *tally(pairs, limit)])
        for ours, theirs in pairs:
            if score(theirs) > score(ours) or proof_time(theirs) < proof_time(ours):
                what = "better layout" if score(theirs) > score(ours) else "faster proof"
                losses.append([ours.command, ours.instance, f"{peer}: {what}", cell(theirs), cell(ours)])
    section.table(
        ["command", "peer", "cases", "orthopack proves", "the peer proves", "its time", "its layouts"], totals
    )
    section.say(f"A peer's time is a multiple of orthopack's: a geometric mean, counting no proof as {limit:g} s.")
    section.say(f"Cases that orthopack loses: {len(losses) or 'none'}.")
    if losses:
        section.table(["command", "instance", "lost to", "the peer", "orthopack"], losses)
    for series, outcome, note in grouped(
        (row for row in rows if row.outcome not in RAN), lambda row: (row.series, row.outcome, row.note)
    ):
        section.say(f"{series}: {outcome} ({note}).")
    section.table(
        ["command", "instance", *solvers],
        ([*key, *(cell(runs.get(solver)) for solver in solvers)] for key, runs in cases.items()),
    )
    return section
