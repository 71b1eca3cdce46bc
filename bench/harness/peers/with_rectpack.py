"""rectpack: the best of its packing and sorting rules, tried in turn while the time lasts. It proves nothing."""

import time
from collections.abc import Iterator
from itertools import product

import rectpack

from .task import Answer, Spot, Task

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


def solve(task: Task) -> Answer:
    started = time.perf_counter()
    required = sum(piece.required for piece in task.pieces)
    legal = []
    for spots in layouts(task, task.width, task.height, 1):
        if sum(spot.piece.required for spot in spots) == required:
            legal.append(spots)
        if time.perf_counter() - started > task.time_limit:
            break
    best = max(legal, key=lambda spots: sum(spot.piece.value for spot in spots), default=[])
    return Answer("feasible" if legal else "unknown", time.perf_counter() - started, best)
