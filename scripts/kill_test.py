#!/usr/bin/env python3
"""Kills searches at random moments and resumes them with other thread counts. Each must end as an unbroken run does."""

import argparse
import json
import random
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# The flags that generate an instance, and those that solve it in about a fifth of a second.
CASES = [
    ("--items 13", "--algorithm sweep"),
    ("--items 8", "--algorithm a2"),
    ("--items 6 --container 16x12", "--algorithm a1"),
    ("--items 5", "--algorithm a2 --prune none --range :3000000"),
    ("--items 4", "--algorithm a2 --prune none"),
]


def essence(result: Any, flags: str) -> tuple[object, ...]:
    stats = result["stats"]
    counted = (stats["checked"], stats["skipped"]) if "none" in flags else ()
    return result["status"], result["objective"], *counted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--binary", default=str(Path(__file__).resolve().parents[1] / "build" / "bin" / "orthopack"))
    options = parser.parse_args()
    draw = random.Random(options.seed)
    runs = kills = failures = 0
    while runs < options.runs:
        recipe, flags = CASES[runs % len(CASES)]
        with tempfile.TemporaryDirectory() as folder:
            job, stored = f"{folder}/job.json", f"{folder}/job.checkpoint"
            subprocess.run(
                [options.binary, "generate", *recipe.split(), "--seed", str(draw.randrange(10**6)), "-o", job],
                check=True,
            )
            solve = [options.binary, "solve", job, "--json", "-q", *flags.split()]
            unbroken = json.loads(subprocess.check_output(solve))
            patience, kills_before = unbroken["stats"]["seconds"] / 2, kills
            while True:
                resume = [
                    "--checkpoint",
                    stored,
                    "--checkpoint-every",
                    "0.004",
                    "--threads",
                    str(draw.choice([1, 2, 3, 7])),
                ]
                with subprocess.Popen(solve + resume, stdout=subprocess.PIPE) as process:
                    try:
                        output = process.communicate(timeout=draw.uniform(0, patience))[0]
                        break
                    except subprocess.TimeoutExpired:
                        process.kill()
                kills += process.returncode == -signal.SIGKILL
                patience = 1.3 * patience + 0.002
            runs += kills > kills_before
            if process.returncode != 0 or essence(json.loads(output), flags) != essence(unbroken, flags):
                failures += 1
                print(f"FAILED: {flags} on {Path(job).read_text()}")
    print(f"{runs} runs, {kills} kills, {failures} wrong")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
