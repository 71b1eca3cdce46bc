import json
import os
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TEST_BIN", ROOT / "build" / "bin")).resolve()
PACKAGE = BIN.parent / "python"
sys.path.insert(0, str(PACKAGE))


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::orthopack.OrthopackWarning")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Each test runs in a folder with a copy of the examples, and so do the interpreters that it starts."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(PACKAGE))


@pytest.fixture
def command():
    """Runs the native program, and gives its JSON."""

    def run(words):
        done = subprocess.run([BIN / "orthopack", *words.split(), "--json"], capture_output=True, timeout=60)
        assert done.returncode in (0, 1, 3), done.stderr
        return json.loads(done.stdout, parse_float=Decimal)

    return run


@pytest.fixture
def hard_job(command):
    """Its proof takes far longer than any test."""
    return command("generate tight --items 60 --seed 1")
