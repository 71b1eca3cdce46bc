"""rectpack: the best of its packing and sorting rules, tried in turn while the time lasts. It proves nothing."""

import time
from collections.abc import Iterator
from itertools import product
from math import isqrt

import rectpack

from .task import Answer, Spot, Task, extent

ALGORITHMS = [
    rectpack.MaxRectsBssf,
    rectpack.MaxRectsBaf,
    rectpack.MaxRectsBl,
    rectpack.SkylineMwfl,
    rectpack.GuillotineBssfSas,
]
SORTS = [rectpack.SORT_AREA, rectpack.SORT_PERI, rectpack.SORT_LSIDE, rectpack.SORT_SSIDE, rectpack.SORT_DIFF]


def layouts(task: Task, width: int, height: int, sheets: int) -> Iterator[list[Spot]]:
    # It has no lock for a single item, so nothing turns unless everything may.
    rotation = all(piece.turns or piece.width == piece.height for piece in task.pieces)
    for sort, algorithm in product(SORTS, ALGORITHMS):
        packer = rectpack.newPacker(pack_algo=algorithm, sort_algo=sort, rotation=rotation)
        packer.add_bin(width, height, count=sheets)
        for piece in task.pieces:
            packer.add_rect(piece.width, piece.height, piece)
        packer.pack()
        yield [Spot(piece, x, y, w != piece.width, sheet) for sheet, x, y, w, _, piece in packer.rect_list()]


def is_legal(task: Task, spots: list[Spot]) -> bool:
    return sum(spot.piece.required for spot in spots) == sum(piece.required for piece in task.pieces)


def ever_lower(task: Task, widths: list[int]) -> Iterator[list[Spot]]:
    """It only fills a given bin, so each width gets a tall one, then one just below its best, while that works."""
    heights = dict.fromkeys(widths, task.height)
    while heights:
        for width in list(heights):
            for spots in layouts(task, width, heights.pop(width), 1):
                yield spots
                if is_legal(task, spots):
                    heights[width] = extent(spots)[1] - 1
                    break


def attempts(task: Task) -> Iterator[list[Spot]]:
    if task.command == "strip":
        return ever_lower(task, [task.width])
    if task.command == "box":
        side = isqrt(sum(piece.width * piece.height for piece in task.pieces))
        return ever_lower(task, [*(side * percent // 100 for percent in range(60, 165, 5)), task.width])
    return layouts(task, task.width, task.height, len(task.pieces) if task.command == "sheets" else 1)


def solve(task: Task) -> Answer:
    started = time.perf_counter()
    legal = []
    for spots in attempts(task):
        if is_legal(task, spots):
            legal.append(spots)
        if time.perf_counter() - started > task.time_limit or (legal and task.command == "fit"):
            break
    best = (max if task.command == "solve" else min)(legal, key=task.objective, default=[])
    return Answer("feasible" if legal else "unknown", time.perf_counter() - started, best)
