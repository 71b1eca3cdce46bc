#!/usr/bin/env python3
"""Times a three-item solve from Python: the first call after the import, in fresh processes, and later calls."""

import statistics
import subprocess
import sys
import time

JOB = {
    "container": {"width": 100, "height": 80},
    "items": [{"width": 60, "height": 45.5}, {"width": 50, "height": 40}, {"width": 70, "height": 30}],
}
PROCESSES = 30
CALLS = 50


def time_calls() -> None:
    import orthopack

    for _ in range(CALLS):
        began = time.perf_counter()
        result = orthopack.solve(JOB)
        print(1000 * (time.perf_counter() - began))
        assert result.status == "optimal"


def main() -> None:
    outputs = [subprocess.check_output([sys.executable, __file__, "--child"]) for _ in range(PROCESSES)]
    runs = [[float(line) for line in output.split()] for output in outputs]
    for name, times in ("first call", [run[0] for run in runs]), ("later calls", [t for run in runs for t in run[1:]]):
        slow = statistics.quantiles(times, n=10)[-1]
        print(f"{name}: median {statistics.median(times):.2f} ms, 90th percentile {slow:.2f} ms")


if __name__ == "__main__":
    if "--child" in sys.argv:
        time_calls()
    else:
        main()
