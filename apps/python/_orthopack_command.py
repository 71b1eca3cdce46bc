"""The commands. They lie outside the package, so that starting one does not load the native module."""

import os
import sys
from typing import NoReturn


def _become(name: str) -> NoReturn:
    """Becomes the native program, which so has this process's streams and signals, and gives its exit status."""
    program = os.path.join(os.path.dirname(__file__), "orthopack", "bin", name)
    os.execv(program, [program, *sys.argv[1:]])


def main() -> NoReturn:
    _become("orthopack")


def check() -> NoReturn:
    _become("orthopack-check")
