#!/usr/bin/env python3
"""Times Ctrl-C in searches from Python: until KeyboardInterrupt, and until the best result is at hand."""

import math
import random
import signal
import time
from collections.abc import Callable, Iterator
from functools import partial

import orthopack

PIECES = (60, 4000, 40_000, 100_000)
SEARCH_SECONDS = (0.05, 0.5, 2.0)


def searches(pieces: int) -> Iterator[Callable[..., orthopack.Result]]:
    draw = random.Random(pieces).randint
    items = [orthopack.Item(draw(100, 900), draw(100, 900)) for _ in range(pieces)]
    side = math.isqrt(sum(int(item.width) * int(item.height) for item in items)) + 1
    for guillotine in (False, True):
        yield partial(orthopack.solve, items, container=(side * 9 // 10, side), guillotine=guillotine)
        yield partial(orthopack.fit, items, container=(side, side), guillotine=guillotine)
        yield partial(orthopack.strip, items, container=side, guillotine=guillotine)
        yield partial(orthopack.box, items, guillotine=guillotine)
        yield partial(orthopack.sheets, items, stock=["2440x1220@60", "2800x2070@110"], guillotine=guillotine)


def interrupt(search: Callable[..., orthopack.Result], after: float) -> tuple[float, float] | None:
    """The delays in seconds, or None if the search ends first. A timer's signal is punctual, whoever has the lock."""
    due = 0.0

    def set_timer(_: orthopack.Progress) -> None:
        nonlocal due
        if not due:
            due = time.perf_counter() + after
            signal.setitimer(signal.ITIMER_REAL, after)

    try:
        # Held until the timer is off: freeing a large result takes long enough for it to fire.
        _result = search(on_progress=set_timer)
        signal.setitimer(signal.ITIMER_REAL, 0)
    except KeyboardInterrupt:
        raised = time.perf_counter() - due
        assert orthopack.interrupted_result() is not None
        return raised, time.perf_counter() - due
    return None


def main() -> None:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    for pieces in PIECES:
        runs = [interrupt(search, after) for search in searches(pieces) for after in SEARCH_SECONDS]
        raised, at_hand = zip(*filter(None, runs), strict=True)
        print(
            f"{pieces} pieces, {len(raised)} searches: KeyboardInterrupt within {1000 * max(raised):.0f} ms, "
            f"the result within {1000 * max(at_hand):.0f} ms"
        )


if __name__ == "__main__":
    main()
