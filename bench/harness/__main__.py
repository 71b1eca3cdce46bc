"""Exits 0 after a whole run, 1 if our optima disagree, 2 on bad input and 130 when interrupted."""

import signal
import sys

from . import ablation, contest, experiments
from .lab import BenchError, Lab
from .rows import disagreements, read_rows, write_json
from .settings import Settings, read_settings


def measure(lab: Lab) -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    chosen = lab.settings.experiments
    try:
        for number, name in enumerate(chosen, 1):
            lab.stage = f"{number}/{len(chosen)} {name}"
            {**experiments.ALL, "members": ablation.members, "peers": contest.peers}[name](lab)
    except KeyboardInterrupt:
        print("Interrupted; drawing the rows so far.", file=sys.stderr)
        return 130
    return 0


def draw(settings: Settings) -> int:
    from .report import write_report  # matplotlib is slow to load, and a bad flag should not wait for it.

    try:
        rows = read_rows(settings.out)
    except (ValueError, AttributeError) as fault:
        raise BenchError(f"{settings.out / 'rows.csv'} cannot be read: {fault}") from fault
    write_json(rows, settings.out)
    print(write_report(rows, settings.out))
    faults = disagreements([row for row in rows if row.experiment != "peers"])
    for case in faults:
        print(f"The optima disagree on {case}", file=sys.stderr)
    return 1 if faults else 0


def main() -> int:
    settings = read_settings()
    try:
        status = 0 if settings.redraw else measure(Lab(settings))
        return draw(settings) or status
    except (BenchError, OSError) as fault:
        print(f"bench: {fault}", file=sys.stderr)
        return 2


sys.exit(main())
