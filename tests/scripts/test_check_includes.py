import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))
from check_includes import faults  # noqa: E402


def project(root, files):
    table = "| `engine/low` | Numbers |\n| `engine/high` | Searches |\n"
    sources = {"low/a.hpp": "#include <vector>", "high/b.hpp": '#include "low/a.hpp"', **files}
    for name, text in {"../docs/architecture.md": table, **sources}.items():
        path = (root / "engine" / name).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return root


def test_includes_may_point_up_the_table(tmp_path):
    assert faults(project(tmp_path, {})) == []


@pytest.mark.parametrize("line", ['#include "high/b.hpp"', "#  include <high/b.hpp>", '#include "../high/b.hpp"'])
def test_an_include_that_points_down_is_named(tmp_path, line):
    [fault] = faults(project(tmp_path, {"low/a.cpp": line}))
    assert "low/a.cpp" in fault and "high/b.hpp" in fault


def test_a_folder_must_be_in_the_table(tmp_path):
    [fault] = faults(project(tmp_path, {"other/c.hpp": ""}))
    assert "add engine/other" in fault


@pytest.mark.parametrize(
    "header", ['"orthopack/options.hpp"', '"tools/settings.hpp"', '"cli/log.hpp"', '"log.hpp"', "<map>"]
)
def test_apps_may_include_the_public_api_the_tools_and_themselves(tmp_path, header):
    assert faults(project(tmp_path, {"../apps/cli/main.cpp": f"#include {header}", "../apps/cli/log.hpp": ""})) == []


@pytest.mark.parametrize("header", ['"low/a.hpp"', "<low/a.hpp>", '"../../engine/low/a.hpp"', '"tools/../low/a.hpp"'])
def test_a_private_header_in_apps_is_named(tmp_path, header):
    [fault] = faults(project(tmp_path, {"../apps/cli/main.cpp": f"#include {header}"}))
    assert "apps/cli/main.cpp" in fault and "low/a.hpp is private" in fault
