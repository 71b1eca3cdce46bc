"""The pieces that all sections of the report are made of."""

import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from html import escape
from math import isfinite
from typing import Any

from matplotlib.figure import Figure

from .rows import Row, grouped, median_time

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = {
    "A1": "#D55E00",
    "A2": "#0072B2",
    "sweep": "#009E73",
    "fit": "#E69F00",
    "strip": "#56B4E9",
    "box": "#CC79A7",
    "sheets": "#000000",
    "objective": "#0072B2",
    "bound": "#D55E00",
    "orthopack": "#009E73",
    "cpsat": "#0072B2",
    "packingsolver": "#E69F00",
    "rectpack": "#CC79A7",
}


@dataclass
class Section:
    name: str
    title: str
    figure: Figure | None = None
    html: list[str] = field(default_factory=list)

    def say(self, text: str) -> None:
        self.html.append(f"<p>{escape(text)}</p>")

    def table(self, header: list[str], rows: Iterable[Iterable[object]]) -> None:
        def line(tag: str, cells: Iterable[object]) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

        self.html.append("<table>" + line("th", header) + "".join(line("td", row) for row in rows) + "</table>")

    def panels(self, count: int, height: float = 4.2) -> list[Any]:
        """At most three are side by side."""
        if count == 0:
            return []
        columns, lines = min(count, 3), (count + 2) // 3
        self.figure = Figure(figsize=(max(6, 3.9 * columns), height * lines), layout="constrained")
        return [self.figure.add_subplot(lines, columns, number + 1) for number in range(count)]

    def png(self) -> bytes:
        picture = io.BytesIO()
        if self.figure:
            self.figure.savefig(picture, format="png", dpi=110)
        return picture.getvalue()


def style(series: str) -> dict[str, Any]:
    return {"color": COLOURS[series.split()[0]], "linestyle": "--" if "unpruned" in series else "-", "label": series}


def finish(axes: Any, x_label: str, y_label: str, title: str = "") -> None:
    axes.set(xlabel=x_label, ylabel=y_label, title=title)
    axes.grid(alpha=0.25)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, frameon=False)


def plot_spread(axes: Any, series: str, points: dict[float, tuple[float, list[float]]]) -> None:
    """Each point is a median and the values that it comes from, which give the bar."""
    xs = sorted(points)
    middle = [points[x][0] for x in xs]
    spread = [[points[x][0] - min(points[x][1]) for x in xs], [max(points[x][1]) - points[x][0] for x in xs]]
    axes.errorbar(xs, middle, yerr=spread, marker="o", markersize=3.5, capsize=2, **style(series))


def plot_times(axes: Any, rows: list[Row], x_of: Callable[[Row], float]) -> None:
    """Time-outs are triangles above the limit's line, joined to nothing."""
    limit = max(row.time_limit for row in rows)
    for level, (series, runs) in enumerate(grouped(rows, lambda row: row.series).items()):
        groups = grouped(runs, x_of)
        points = {
            x: (median_time(group), [row.seconds for row in group if row.finished]) for x, group in groups.items()
        }
        plot_spread(axes, series, {x: point for x, point in points.items() if isfinite(point[0])})
        late = [x for x, group in groups.items() if not all(row.finished for row in group)]
        axes.plot(late, [limit * 1.35 ** (level + 1)] * len(late), "^", color=style(series)["color"], fillstyle="none")
    if not all(row.finished for row in rows):
        axes.axhline(limit, color="grey", linewidth=0.8, linestyle=":")
        axes.plot([], [], "^", color="grey", fillstyle="none", label=f"timed out at {limit:g} s")
    axes.set_yscale("log")


def time_text(seconds: float) -> str:
    if not isfinite(seconds):
        return "timed out"
    return f"{seconds:.3g} s" if seconds >= 0.1 else f"{1000 * seconds:.3g} ms"
