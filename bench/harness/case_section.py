"""Each case by itself: how many are proved within a time, and how objective and bound close in."""

import json
from math import nan
from typing import Any

from matplotlib.ticker import MaxNLocator, NullFormatter

from .drawing import Section, finish, style, time_text
from .rows import Row, grouped

MOST_HISTORIES = 6
EARLIEST = 1e-4


def cases(rows: list[Row]) -> Section:
    section = Section("cases", "Cases proved against time")
    by_command = grouped(rows, lambda row: row.command)
    limit = max(row.time_limit for row in rows)
    for axes, (command, runs) in zip(section.panels(len(by_command)), by_command.items(), strict=True):
        for threads, group in grouped(runs, lambda row: row.threads).items():
            times = sorted(max(row.seconds, EARLIEST) for row in group if row.finished)
            counts = [*range(len(times) + 1), len(times)]
            axes.step([EARLIEST, *times, max([limit, *times])], counts, where="post", label=f"threads: {threads}")
        total = len({row.instance for row in runs})
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set(xscale="log", ylim=(0, 1.05 * total))
        finish(axes, "time (s)", f"cases proved, of {total}", command)
    section.table(
        ["command", "instance", "threads", "time to proof", "objective", "bound", "gap", "nodes"],
        (
            [
                row.command,
                row.instance,
                row.threads,
                time_text(row.seconds) if row.finished else f"over {row.time_limit:g} s",
                row.objective,
                row.bound,
                f"{float(row.gap):.2%}" if row.gap else "",
                f"{row.nodes:,}",
            ]
            for row in rows
        ),
    )
    return section


def plot_history(axes: Any, row: Row) -> None:
    history = json.loads(row.history)
    times = [max(seconds, EARLIEST) for seconds, *_ in history] + [max(row.seconds, EARLIEST)]
    for column, name in (1, "objective"), (2, "bound"):
        values = [nan if entry[column] is None else entry[column] for entry in history]
        axes.step(times, [*values, values[-1]], where="post", **style(name))
    # The first layouts are often so poor that they would flatten the rest.
    if row.objective and row.bound:
        low, high = sorted((float(row.objective), float(row.bound)))
        axes.set_ylim(max(axes.get_ylim()[0], 0.95 * low), min(axes.get_ylim()[1], 1.05 * high + 1))
    axes.set_xscale("log")
    axes.xaxis.set_minor_formatter(NullFormatter())
    # A dollar sign would begin a formula.
    finish(axes, "time (s)", "", f"{row.command}: {row.instance}"[:40].replace("$", r"\$"))


def histories(rows: list[Row]) -> Section:
    section = Section("histories", "Objective and bound against time")
    threads = max(row.threads for row in rows)
    runs = [row for row in rows if row.threads == threads and row.history]
    longest = sorted(runs, key=lambda row: -row.seconds)[:MOST_HISTORIES]
    for axes, row in zip(section.panels(len(longest)), longest, strict=True):
        plot_history(axes, row)
    section.say(f"The longest runs on {threads} threads. The rows hold the history of each; `fit` has none.")
    return section
