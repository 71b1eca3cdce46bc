#!/usr/bin/env python3
"""Checks that each folder of engine includes only those above it in the table of docs/architecture.md."""

import re
import sys
from pathlib import Path


def faults(root: Path) -> list[str]:
    manual = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    order = re.findall(r"^\| `engine/([^`]+)` \|", manual, re.MULTILINE)
    engine = root / "engine"
    found = [f"docs/architecture.md: engine/{name} does not exist" for name in order if not (engine / name).is_dir()]
    for source in sorted(engine.rglob("*.[ch]pp")):
        folder = source.parent.relative_to(engine).as_posix()
        if folder not in order:
            found.append(f"{source.relative_to(root)}: add engine/{folder} to the table in docs/architecture.md")
            continue
        allowed = order[: order.index(folder) + 1]
        text = source.read_text(encoding="utf-8")
        for opening, header in re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', text, re.MULTILINE):
            path = Path("include", header) if header.startswith("orthopack/") else Path(header)
            is_own = opening == '"' or (engine / path).exists()
            if is_own and path.parent.as_posix() not in allowed:
                found.append(f"{source.relative_to(root)}: {header} is not in a folder above engine/{folder}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).resolve().parents[1])) or None)
