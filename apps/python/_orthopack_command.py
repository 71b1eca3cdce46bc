"""The `orthopack` command. It lies outside the package, so that starting it does not load the native module."""

import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    """Becomes the native program, which so has this process's streams and signals, and gives its exit status."""
    program = os.path.join(os.path.dirname(__file__), "orthopack", "bin", "orthopack")
    os.execv(program, [program, *sys.argv[1:]])
