"""Runs the examples of the README and the manual, page by page and in order, as a reader would."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TEST_BIN", ROOT / "build" / "bin"))
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
sys.path.insert(0, str(ROOT / "bench"))
from harness.settings import read_settings  # noqa: E402

# These build or install, so a script of CI runs them, in these words.
RUN_BY_CI = {
    "scripts/demo.sh": (".ci/run", "scripts/demo.sh"),
    "scripts/build.sh": ("scripts/demo.sh", "scripts/build.sh"),
    "scripts/test.sh": (".ci/run", "scripts/test.sh"),
    "sudo cmake --install build": ("tests/manual/test_manual.py", '"--install"'),
    "(cd build && cpack)": ("scripts/check_packages.sh", "cpack"),
    "sudo apt install ./build/orthopack_*.deb": ("scripts/check_packages.sh", "dpkg --install"),
    'pip install "$(scripts/build_wheel.sh)"': ("scripts/check_wheel.sh", "scripts/build_wheel.sh"),
    "pip install .": ("scripts/build_wheel.sh", "pip"),
}
ENV = {
    **os.environ,
    "PATH": f"{BIN}:{os.environ['PATH']}",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


def blocks(page):
    return re.findall(r"^ *```(\w*)\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def run(command, folder, codes=(0,)):
    words = ["bash", "-ec", command] if isinstance(command, str) else command
    done = subprocess.run(words, cwd=folder, env=ENV, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode in codes, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run(["cmake", "--install", BIN.parent, "--prefix", folder], folder)
    return folder


class Reader:
    """Has a method for each language of the manual's blocks."""

    def __init__(self, folder, prefix, monkeypatch):
        self.folder, self.prefix, self.monkeypatch = folder, prefix, monkeypatch
        self.build_rules = ""
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "build").mkdir()
        (folder / "build" / "bin").symlink_to(BIN)

    def sh(self, block):
        for line in block.splitlines():
            command = line.split(" #")[0].strip()
            if command in RUN_BY_CI:
                script, words = RUN_BY_CI[command]
                assert words in (ROOT / script).read_text()
            elif command.startswith("scripts/bench.sh"):
                self.benchmark(command)
            else:
                run(command, self.folder)

    def benchmark(self, command):
        """These measure for minutes or hours, so only their flags are checked. tests/harness runs short ones."""
        words = shlex.split(re.sub(r"[A-Z]+\.\.\.", "examples/bookcase.json", command))
        self.monkeypatch.chdir(self.folder)
        self.monkeypatch.setattr(sys, "argv", words)
        assert read_settings().experiments

    def console(self, block):
        command, shown = block.removeprefix("$ ").split("\n", 1)
        assert run(command, self.folder, codes=(1 if shown.startswith("Impossible") else 0,)).startswith(shown)

    def text(self, block):
        """The refusal of a list with a comment and a column that are not understood."""
        (self.folder / "parts.csv").write_text("# rzaz 4\nLength,Width,Kolor\n720,560,Grafit\n715,297,Biały\n")
        said = run("orthopack sheets parts.csv --container 2440x1220 2>&1", self.folder, codes=(2,))
        assert all(part in said for part in block.split("    ...\n"))

    def json(self, block):
        (self.folder / "example.json").write_text(block)
        question = "sheets" if '"stock"' in block else "solve"
        assert "pieces placed" in run(f"orthopack {question} example.json --time-limit 0.5", self.folder)

    def toml(self, block):
        (self.folder / "example.toml").write_text(block)
        threads = re.search(r"threads = (\d+)", block)[1]
        assert f"{threads} threads" in run("orthopack solve examples/bookcase.json --config example.toml", self.folder)

    def cmake(self, block):
        self.build_rules = block

    def cpp(self, block):
        """Its statements become a program, built by the last cmake block."""
        includes, statements = block.split("\n\n", 1)
        (self.folder / "app.cpp").write_text(f"{includes}\nint main() {{\n{statements}}}\n")
        opening = "cmake_minimum_required(VERSION 3.21)\nproject(app CXX)\nadd_executable(app app.cpp)\n"
        (self.folder / "CMakeLists.txt").write_text(opening + self.build_rules)
        run(f"cmake -B app -G Ninja -DCMAKE_PREFIX_PATH={self.prefix}; cmake --build app; app/app", self.folder)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples_of_a_page(page, tmp_path, prefix, monkeypatch):
    reader = Reader(tmp_path, prefix, monkeypatch)
    for language, block in blocks(page):
        # tests/python runs those.
        if language != "python":
            getattr(reader, language)(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page(page):
    for target in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text(encoding="utf-8")):
        name, _, anchor = target.partition("#")
        linked = page.parent / name if name else page
        assert target.startswith("http") or linked.exists(), target
        if anchor and not target.startswith("http"):
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], target
