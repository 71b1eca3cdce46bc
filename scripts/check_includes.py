#!/usr/bin/env python3
"""Checks that each folder of engine includes only those above it in the table of docs/architecture.md.

Of the engine, apps may include only the public API and engine/tools.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

OPEN_TO_APPS = ("include/orthopack", "tools")


def own_includes(source: Path, engine: Path) -> Iterator[tuple[str, str]]:
    """Each header that is no library's, with the folder of engine that its name points to."""
    text = source.read_text(encoding="utf-8")
    for opening, header in re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', text, re.MULTILINE):
        path = Path("include", header) if header.startswith("orthopack/") else Path(header)
        if opening == '"' or (engine / path).exists():
            yield header, path.parent.as_posix()


def engine_faults(root: Path) -> Iterator[str]:
    manual = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    order = re.findall(r"^\| `engine/([^`]+)` \|", manual, re.MULTILINE)
    engine = root / "engine"
    yield from (f"docs/architecture.md: engine/{name} does not exist" for name in order if not (engine / name).is_dir())
    for source in sorted(engine.rglob("*.[ch]pp")):
        folder = source.parent.relative_to(engine).as_posix()
        if folder not in order:
            yield f"{source.relative_to(root)}: add engine/{folder} to the table in docs/architecture.md"
            continue
        for header, included in own_includes(source, engine):
            if included not in order[: order.index(folder) + 1]:
                yield f"{source.relative_to(root)}: {header} is not in a folder above engine/{folder}"


def app_faults(root: Path) -> Iterator[str]:
    apps = (root / "apps").resolve()
    for source in sorted(apps.rglob("*.[ch]pp")):
        for header, included in own_includes(source, root / "engine"):
            places = [(start / header).resolve() for start in (source.parent, apps)]
            if included not in OPEN_TO_APPS and not any(path.exists() and apps in path.parents for path in places):
                yield f"{source.relative_to(apps.parent)}: {header} is private; reach it through engine/tools"


def faults(root: Path) -> list[str]:
    return [*engine_faults(root), *app_faults(root)]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).resolve().parents[1])) or None)
