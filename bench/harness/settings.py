"""The harness's flags, and the two presets that they override."""

import argparse
import math
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

EXPERIMENTS = ["items", "size", "cases", "scaling", "grain", "parts", "simulation"]
# These are about generated instances.
NOT_FOR_OWN_INSTANCES = ["size", "parts"]
ONLY_WHEN_ASKED = ["members", "peers"]
WITH_ANY_CUTS = ["cases", "members", "peers"]
ALGORITHMS = ["a1", "a2", "sweep"]
PARTITIONERS = ["auto", "simple", "static", "affinity"]
COMMANDS = ["solve", "fit", "strip", "box", "sheets"]
PEERS = ["cpsat", "packingsolver", "rectpack"]


@dataclass(frozen=True)
class Settings:
    quick: bool
    out: Path
    redraw: bool
    experiments: list[str]
    algorithms: list[str]
    n: list[int]
    sizes: list[int]
    threads: list[int]
    grains: list[int]
    seeds: list[int]
    workers: list[int]
    repeats: int
    time_limit: float
    peers: list[str]
    commands: list[str]
    infers_commands: bool  # Whether each of the user's instances gets only the question that it is for.
    instances: list[Path]
    locked_instances: list[Path]
    guillotine: bool


def cores() -> int:
    return len(os.sched_getaffinity(0))


def whole(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")
        return int(text)

    return parse


def wholes(least: int, most: int) -> Callable[[str], list[int]]:
    return lambda text: sorted({whole(least, most)(word) for word in text.split(",")})


def names(known: Sequence[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        for word in text.split(","):
            if word not in known:
                raise argparse.ArgumentTypeError(f"{word!r} is not one of {', '.join(known)}")
        return [name for name in known if name in text.split(",")]

    return parse


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("give seconds above 0")
    return float(text)


def read_settings() -> Settings:
    parser = argparse.ArgumentParser(
        prog="scripts/bench.sh",
        description="Measures the searches of all five questions, and writes rows.csv, rows.json and report.html. "
        "Lists are separated by commas.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--quick", action="store_true", help="small cases, in under 45 s")
    add("--out", type=Path, default=Path("build/report"), metavar="DIR", help="default: %(default)s")
    add("--redraw", action="store_true", help="measure nothing; draw the report from DIR/rows.csv")
    add(
        "--experiments",
        type=names(EXPERIMENTS + ONLY_WHEN_ASKED),
        help=f"of {', '.join(EXPERIMENTS + ONLY_WHEN_ASKED)}",
    )
    add("--algorithms", type=names(ALGORITHMS), default=ALGORITHMS, help="of a1, a2, sweep")
    add("--n", type=wholes(1, 1000), help="numbers of items, for the items experiment")
    add("--sizes", type=wholes(3, 10**8), help="container widths, for the size experiment; heights are 3/4 of them")
    add("--threads", type=wholes(1, 4096), help="default: powers of two, and the cores; one run takes the most")
    add("--grains", type=wholes(1, 2**62), help="beside the default grain")
    add("--seeds", type=wholes(0, 2**31))
    add("--workers", type=wholes(1, 4096), help="simulated workers")
    add("--repeats", type=whole(1, 1000))
    add("--time-limit", type=seconds, metavar="SECONDS", help="for a run of items, size, cases, members or peers")
    add("--peers", type=names(PEERS), nargs="?", const=PEERS, default=[], help=f"also run these of {', '.join(PEERS)}")
    add("--commands", type=names(COMMANDS), help="default: all, or the one that each of your instances is for")
    add("--instances", type=Path, nargs="+", default=[], metavar="FILE", help="in place of the generated ones")
    add("--locked-instances", type=Path, nargs="+", default=[], metavar="FILE", help="the same, without rotation")
    add("--guillotine", action="store_true", help="ask for through cuts in those, for cases, members and peers")
    given = parser.parse_args()
    has_own = bool(given.instances or given.locked_instances)
    if given.guillotine and (not has_own or set(given.experiments or EXPERIMENTS) - set(WITH_ANY_CUTS)):
        parser.error("--guillotine needs --experiments cases, members or peers, and your own instances")
    given.infers_commands = has_own and given.commands is None

    quick = given.quick
    preset = {
        "n": [3, 4, 6, 8, 10, 12] if quick else [*range(2, 11), 12, 14, 16, 18, 19],
        "sizes": [4, 5, 7, 12, 40] if quick else [4, 5, 6, 7, 8, 10, 12, 16, 24, 40, 100, 1000, 10**4, 10**6],
        "threads": sorted({cores(), *(2**power for power in range(cores().bit_length()))}),
        "grains": [64, 10**7] if quick else [16, 256, 10**5, 10**7],
        "seeds": [1] if quick else [1, 2, 3],
        "workers": [2, 4, 16, 64] if quick else [2, 4, 16, 64, 256, 1024],
        "repeats": 2 if quick else 5,
        "commands": COMMANDS,
        "experiments": [name for name in EXPERIMENTS if not has_own or name not in NOT_FOR_OWN_INSTANCES],
        "time_limit": 0.3 if quick else 3.0,
    }
    vars(given).update({name: value for name, value in preset.items() if getattr(given, name) is None})
    given.threads = sorted({1, *given.threads})
    given.workers = sorted({1, 2, *given.workers})
    if "peers" in given.experiments:
        given.peers = given.peers or PEERS
    elif given.peers:
        given.experiments = [*given.experiments, "peers"]
    return Settings(**vars(given))
