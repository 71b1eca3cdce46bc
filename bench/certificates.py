#!/usr/bin/env python3
"""Answers each instance, certifies the result and checks that. Prints a row of CSV with the seconds of each step."""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

BIN = Path(__file__).resolve().parents[1] / "build" / "bin"


def timed(words: list[str | Path], limit: float) -> tuple[float, bool]:
    """The seconds, and whether it ended well and in time."""
    began = time.perf_counter()
    try:
        code = subprocess.run(words, capture_output=True, timeout=limit).returncode
    except subprocess.TimeoutExpired:
        code = -1
    return time.perf_counter() - began, code == 0


def measure(question: str, instance: Path, flags: list[str], limit: float) -> str:
    with tempfile.TemporaryDirectory(dir=BIN.parent) as folder:
        result, certificate = Path(folder, "result.json"), Path(folder, "result.cert")
        stopping = ["--time-limit", str(limit)]
        search, _ = timed([BIN / "orthopack", question, instance, *flags, *stopping, "-o", result], 2 * limit + 60)
        status = json.loads(result.read_text())["status"]
        making, is_made = timed([BIN / "orthopack", "certify", result, *stopping, "-o", certificate], 2 * limit + 60)
        if not is_made:
            return f"{instance.stem},{status},{search:.2f},{making:.2f},,,not certified"
        checking, passes = timed([BIN / "orthopack-check", result, certificate], limit)
        verdict = "checked" if passes else "not checked in time" if checking >= limit else "REFUSED"
        size = certificate.stat().st_size
        return f"{instance.stem},{status},{search:.2f},{making:.2f},{checking:.2f},{size},{verdict}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("question", choices=["solve", "fit", "strip", "box", "sheets"])
    parser.add_argument("instances", nargs="+", type=Path)
    parser.add_argument("--no-rotation", action="store_true")
    parser.add_argument("--time-limit", type=float, default=600, help="seconds for each step")
    settings = parser.parse_args()
    flags = ["--no-rotation"] if settings.no_rotation else []
    print("instance,status,search,certify,check,bytes,verdict")
    for instance in settings.instances:
        print(measure(settings.question, instance, flags, settings.time_limit), flush=True)


if __name__ == "__main__":
    main()
