"""Threads, grains and partitioners, and the simulation of many workers."""

import json
from math import isfinite, nan
from statistics import median

from matplotlib.ticker import NullFormatter

from .drawing import Section, finish, plot_spread, style, time_text
from .rows import Row, grouped, median_time
from .settings import PARTITIONERS


def by_threads(rows: list[Row]) -> dict[int, list[Row]]:
    return grouped(rows, lambda row: row.threads)


def median_nodes(rows: list[Row]) -> float:
    return max(1, median(row.nodes for row in rows))


def scaling(rows: list[Row]) -> Section:
    section = Section("scaling", "Strong and weak scaling")
    has_weak = any(row.experiment == "weak" for row in rows)
    speed, extra, *weak = section.panels(3 if has_weak else 2)
    lines = []
    for (experiment, series), runs in grouped(rows, lambda row: (row.experiment, row.series)).items():
        groups = by_threads(runs)
        if experiment == "weak":
            rates = {threads: [row.nodes / row.seconds / threads for row in group] for threads, group in groups.items()}
            shares = {
                threads: [100 * rate / max(1, median(rates[1])) for rate in values] for threads, values in rates.items()
            }
            plot_spread(weak[0], series, {threads: (median(values), values) for threads, values in shares.items()})
            continue
        alone = median_time(groups[1])
        timed = {threads: group for threads, group in groups.items() if isfinite(alone + median_time(group))}
        gains = {threads: [alone / row.seconds for row in group if row.finished] for threads, group in timed.items()}
        visits = {
            threads: [100 * (row.nodes / median_nodes(groups[1]) - 1) for row in group]
            for threads, group in timed.items()
        }
        plot_spread(speed, series, {threads: (median(values), values) for threads, values in gains.items()})
        plot_spread(extra, series, {threads: (median(values), values) for threads, values in visits.items()})
        for threads, group in groups.items():
            gain = alone / median_time(group)
            figures = (
                [f"{gain:.2f}", f"{gain / threads:.0%}", f"{median(visits[threads]):+.1f}%"]
                if threads in timed
                else [""] * 3
            )
            lines.append([series, group[0].instance, threads, time_text(median_time(group)), *figures])
    counts = sorted(by_threads(rows))
    speed.plot(counts, counts, ":", color="grey", label="ideal")
    for axes in weak:
        axes.set_ylim(bottom=0)
    for axes, label, title in (
        (speed, "speed-up over one thread", "Strong: the same proof"),
        (extra, "extra nodes (%)", "Strong: nodes beyond one thread's"),
        *((axes, "nodes per second and thread (% of one)", "Weak: work in step with threads") for axes in weak),
    ):
        axes.set_xticks(counts)
        finish(axes, "threads", label, title)
    section.say(
        "Measured. For weak scaling, A1 and A2 check a range in proportion to the threads, and the sweep runs "
        "for a fixed time."
    )
    section.table(["search", "instance", "threads", "median time", "speed-up", "efficiency", "extra nodes"], lines)
    return section


def grain(rows: list[Row]) -> Section:
    section = Section("grain", "Grain and partitioner")
    by_series = grouped(rows, lambda row: row.series)
    lines = []
    for axes, (series, runs) in zip(section.panels(len(by_series)), by_series.items(), strict=True):
        cells = grouped(runs, lambda row: (row.grain, row.partitioner))
        times = {cell: median_time(group) for cell, group in cells.items()}
        best = min(times.values())
        grains = sorted({size for size, _ in cells})
        ratios = [[times.get((size, name), nan) / best for name in PARTITIONERS] for size in grains]
        axes.imshow(ratios, cmap="Blues", vmin=1, vmax=2.6, aspect="auto")
        for y, size in enumerate(grains):
            for x, name in enumerate(PARTITIONERS):
                ratio = ratios[y][x]
                text = "" if (size, name) not in times else f"{ratio:.2f}" if isfinite(ratio) else "timed\nout"
                axes.text(
                    x, y, text, ha="center", va="center", color="white" if isfinite(ratio) and ratio > 2 else "black"
                )
        axes.set_xticks(range(len(PARTITIONERS)), PARTITIONERS)
        axes.set_yticks(range(len(grains)), [f"{size:,}" if size else "default" for size in grains])
        axes.set(xlabel="partitioner", ylabel="grain", title=f"{series}: time ÷ best cell's")
        default = times[0, "auto"]
        if isfinite(default):
            seconds = [row.seconds for row in cells[0, "auto"]]
            lines.append(
                [
                    series,
                    time_text(default),
                    time_text(best),
                    f"{default / best - 1:.0%}",
                    f"{(max(seconds) - min(seconds)) / default:.0%}",
                ]
            )
    section.say(f"Medians on {rows[0].threads} threads. A difference smaller than the spread of the repeats is noise.")
    section.table(["search", "defaults", "best cell", "defaults slower by", "spread of the defaults' repeats"], lines)
    return section


def simulation(rows: list[Row]) -> Section:
    section = Section("simulation", "Many cores: a simulation")
    efficiency, extra = section.panels(2)
    lines, checks = [], []
    for series, runs in grouped(rows, lambda row: row.series).items():
        measured = by_threads([row for row in runs if row.kind == "measured"])
        simulated = {row.threads: row for row in runs if row.kind == "simulated"}
        if 2 not in simulated:
            section.say(f"{series}: the real run did not finish, so nothing was simulated.")
            continue
        shares = [100 * simulated[1].seconds / row.seconds / row.threads for row in simulated.values()]
        visits = [100 * (row.nodes / median_nodes([simulated[1]]) - 1) for row in simulated.values()]
        looks = style(series) | {"label": f"{series}, n = {runs[0].n}", "marker": "o", "markersize": 3.5}
        efficiency.plot(list(simulated), shares, **looks)
        extra.plot(list(simulated), visits, **looks)
        for row, share, more in zip(simulated.values(), shares, visits, strict=True):
            facts = json.loads(row.note)
            lines.append(
                [
                    series,
                    row.threads,
                    time_text(row.seconds),
                    f"{share:.0f}%",
                    f"{more:+.0f}%",
                    f"{facts['idle_share']:.1%}",
                    f"{facts['splits']:,}",
                ]
            )
        real = median_time(measured[2])
        costs = (f"{facts[name]:.3g} µs" for name in ("split_us", "steal_us", "set_up_us", "serial_us"))
        checks.append(
            [
                series,
                time_text(real),
                time_text(simulated[2].seconds),
                f"{simulated[2].seconds / real - 1:+.1%}",
                *costs,
            ]
        )
    for axes, label in ((efficiency, "simulated efficiency (%)"), (extra, "extra nodes (%)")):
        axes.set_xscale("log")
        axes.set_xticks(sorted(by_threads(rows)), [str(count) for count in sorted(by_threads(rows))])
        axes.xaxis.set_minor_formatter(NullFormatter())
        finish(axes, "simulated workers", label, "Simulation")
    efficiency.set_ylim(bottom=0)
    section.say(
        "A simulation, not a measurement. The real search and the real splitting policy run on one thread, "
        "under clocks "
        "that advance by costs measured in real runs. Memory bandwidth and shared caches are left out."
    )
    section.table(
        ["search", "simulated workers", "simulated time", "efficiency", "extra nodes", "idle", "splits"], lines
    )
    section.table(
        [
            "search",
            "two threads, measured",
            "two workers, simulated",
            "error",
            "a split",
            "a steal",
            "a worker's set-up",
            "serial start",
        ],
        checks,
    )
    return section
