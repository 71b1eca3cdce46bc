"""How time grows with the number of items and with the container, and what each part contributes."""

from itertools import pairwise
from math import exp, isfinite, log, log10
from statistics import median

from matplotlib.ticker import MaxNLocator

from .drawing import Section, finish, plot_times, style, time_text
from .rows import Row, grouped, median_time


def log_space(rows: list[Row]) -> float:
    return median(log10(max(1, int(row.space[:300]))) + len(row.space[300:]) for row in rows)


def items(rows: list[Row]) -> Section:
    section = Section("items", "Time against the number of items")
    by_area = grouped(rows, lambda row: row.area)
    *panels, spaces = section.panels(len(by_area) + 1)
    for axes, (area, runs) in zip(panels, by_area.items(), strict=True):
        plot_times(axes, runs, lambda row: row.n)
        finish(axes, "items, n", "time to proof (s)", f"W×H = {area:,.0f}")
    numbered = [row for row in rows if row.space]
    for (series, area), runs in grouped(
        numbered, lambda row: (row.series, row.area if row.algorithm == "a1" else 0)
    ).items():
        sizes = sorted((n, log_space(group)) for n, group in grouped(runs, lambda row: row.n).items())
        looks = {
            "label": series + (f", W×H = {area:,.0f}" if area else ""),
            "linestyle": ":" if area == max(by_area) else "-",
        }
        spaces.plot(*zip(*sizes, strict=True), marker="o", markersize=3.5, **style(series) | looks)
    finish(spaces, "items, n", "candidates (log₁₀)", "Size of the space")
    for axes in (*panels, spaces):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    section.say(
        f"Tight instances, fully pruned, on {rows[0].threads} threads. Points are medians over seeds and "
        "repeats; bars span the finished runs."
    )
    proved = grouped(rows, lambda row: (row.series, row.area))
    section.table(
        ["algorithm", "W×H", "largest n with a median time within the limit"],
        (
            [
                series,
                f"{area:,.0f}",
                max(
                    (n for n, group in grouped(runs, lambda row: row.n).items() if isfinite(median_time(group))),
                    default="none",
                ),
            ]
            for (series, area), runs in proved.items()
        ),
    )
    return section


def own(rows: list[Row]) -> Section:
    section = Section("own", "Your instances")
    runs = grouped(rows, lambda row: (row.instance, row.series))
    section.table(
        ["instance", "algorithm", "median time to proof", "best value"],
        ([*key, time_text(median_time(group)), group[0].objective] for key, group in runs.items()),
    )
    return section


def crossing(excess: dict[float, float]) -> str:
    """Where the logarithm of A1's cost over A2's turns positive, interpolated in the logarithm of the area."""
    points = sorted(excess.items())
    if not points:
        return "not measured"
    if points[0][1] > 0:
        return f"at or below {points[0][0]:,.0f}"
    for (small, below), (large, above) in pairwise(points):
        if above > 0 and not isfinite(above - below):
            return f"between {small:,.0f} and {large:,.0f}"
        if above > 0:
            return f"{exp(log(small) + log(large / small) * below / (below - above)):,.0f}"
    return f"above {points[-1][0]:,.0f}"


def size(rows: list[Row]) -> Section:
    section = Section("size", "Time against the container's size")
    times, spaces = section.panels(2, 4.6)
    plot_times(times, rows, lambda row: row.area)
    runs = {
        series: grouped(group, lambda row: row.area) for series, group in grouped(rows, lambda row: row.series).items()
    }
    for series in sorted(runs.keys() & {"A1", "A2"}):
        spaces.plot(
            list(runs[series]),
            [log_space(group) for group in runs[series].values()],
            marker="o",
            markersize=3.5,
            **style(series),
        )
    for axes, label, title in (
        (times, "time to proof (s)", "Measured"),
        (spaces, "candidates (log₁₀)", "Predicted: size of the space"),
    ):
        axes.set_xscale("log")
        finish(axes, "container area, W×H", label, title)
    section.say(
        f"{rows[0].n} items whose sides grow with the container and have no common divisor, on one thread. The "
        "paper claims that A1 grows with the container and A2 does not."
    )
    lines = []
    for suffix, name in ((" unpruned", "unpruned"), ("", "pruned")):
        first, second = runs.get("A1" + suffix, {}), runs.get("A2" + suffix, {})
        both = first.keys() & second.keys()
        predicted = {area: log_space(first[area]) - log_space(second[area]) for area in both}
        measured = {area: log(median_time(first[area])) - log(median_time(second[area])) for area in both}
        lines.append([name, crossing(predicted), crossing(measured)])
    section.table(["A1 costs more than A2 from W×H", "predicted by the spaces", "measured"], lines)
    return section


def parts(rows: list[Row]) -> Section:
    section = Section("parts", "What each part contributes")
    lines, bars = [], []
    for (experiment, series), runs in grouped(rows, lambda row: (row.experiment, row.series)).items():
        variants = grouped(runs, lambda row: f"without {row.without}" if row.without else f"--prune {row.prune}")
        whole = median_time(variants["--prune all"])
        for name, group in variants.items():
            ratio = median_time(group) / whole
            label = "everything on" if name == "--prune all" and experiment == "parts" else name
            lines.append(
                [
                    series,
                    runs[0].instance,
                    label,
                    time_text(median_time(group)),
                    f"{ratio:,.2f}" if isfinite(ratio) else "",
                    f"{median(row.nodes for row in group):,.0f}",
                ]
            )
            if name != "--prune all" and isfinite(ratio):
                times = [row.seconds / whole for row in group if row.finished]
                bars.append(
                    (f"{series}, {name}", ratio, [[ratio - min(times)], [max(times) - ratio]], style(series)["color"])
                )
    [axes] = section.panels(1, 1 + 0.25 * len(bars))
    for label, ratio, spread, colour in reversed(bars):
        axes.barh(label, ratio - 1, left=1, xerr=spread, color=colour)
    axes.set_xscale("log")
    axes.axvline(1, color="black", linewidth=0.8)
    finish(axes, "time, as a multiple of that with everything on", "")
    section.table(["algorithm", "instance", "setting", "median time", "multiple", "nodes"], lines)
    return section
