"""The Python blocks of the README and the manual. As a program, it writes each to a file in the given folder."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def examples():
    """By a name that tells the page and the block."""
    found = {}
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        blocks = re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
        for number, block in enumerate(blocks, 1):
            found[f"{page.stem.replace('-', '_')}_{number}"] = block
    return found


if __name__ == "__main__":
    for name, code in examples().items():
        Path(sys.argv[1], f"{name}.py").write_text(code, encoding="utf-8")
