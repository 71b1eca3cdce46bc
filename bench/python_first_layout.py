#!/usr/bin/env python3
"""Times `sheets` with `work_limit=0` beside rectpack's default packer, on the same lists, and counts their sheets.

Both start from a list of tuples, and end with the position of every piece. It needs rectpack.
"""

import random
import time
from collections.abc import Callable

import rectpack

import orthopack

Sizes = list[tuple[int, int]]
ITEMS = (5, 10, 15, 25, 40, 70, 100, 200)
LISTS = 60
# A sheet, and the least and greatest sides of its pieces.
KINDS = (((2440, 1220), 100, 1200), ((1000, 750), 50, 400), ((100, 100), 1, 100), ((1024, 1024), 16, 256))


def with_orthopack(sizes: Sizes, sheet: tuple[int, int]) -> int:
    placements = orthopack.sheets(sizes, container=sheet, work_limit=0).placements
    return 1 + max(piece.sheet for piece in placements)


def with_rectpack(sizes: Sizes, sheet: tuple[int, int]) -> int:
    packer = rectpack.newPacker()
    packer.add_bin(*sheet, count=float("inf"))
    for width, height in sizes:
        packer.add_rect(width, height)
    packer.pack()
    return 1 + max(int(piece[0]) for piece in packer.rect_list())


def main() -> None:
    packers: list[Callable[[Sizes, tuple[int, int]], int]] = [with_orthopack, with_rectpack]
    print("items  ms  rectpack's  sheets  rectpack's")
    for items in ITEMS:
        seconds, sheets = [0.0, 0.0], [0, 0]
        for seed in range(LISTS):
            sheet, least, most = KINDS[seed % len(KINDS)]
            draw = random.Random(f"{items}/{seed}").randint
            sizes = [(draw(least, most), draw(least, most)) for _ in range(items)]
            for number, pack in enumerate(packers):
                began = time.perf_counter()
                sheets[number] += pack(sizes, sheet)
                seconds[number] += time.perf_counter() - began
        print(items, *(f"{1000 * total / LISTS:.2f}" for total in seconds), *sheets, sep="\t")


if __name__ == "__main__":
    main()
