import subprocess
import threading
from pathlib import Path

import pytest
from conftest import BIN

import orthopack

SQUARES = [(side, side) for side in range(1, 27)]


def test_a_result_is_certified_for_the_checker():
    result = orthopack.strip(Path("examples/posters.csv"), container=1370, gap=5, margin=10)
    done = orthopack.certify(result, Path("strip.cert"), threads=2)
    assert done
    assert (done.outcome, done.bound, done.better, done.reason) == ("certified", 1923, None, "")
    assert done.bytes == Path("strip.cert").stat().st_size
    result.save("strip.json")
    assert subprocess.run([BIN / "orthopack-check", "strip.json", "strip.cert"]).returncode == 0


def test_a_false_claim_gives_the_better_layout():
    claim = {**orthopack.fit([(3, 2, 4)], container=(5, 5)).to_dict(), "status": "infeasible", "placements": []}
    done = orthopack.certify(claim, "fit.cert")
    assert not done
    assert done.outcome == "refuted"
    assert orthopack.verify(done.better) is None
    assert not Path("fit.cert").exists()


def test_it_reports_progress_and_can_be_cancelled():
    claim = {**orthopack.box(SQUARES, work_limit=0.01).to_dict(), "bound": 6230}
    cancel, bounds = threading.Event(), []

    def watch(progress):
        bounds.append(progress.bound)
        cancel.set()

    done = orthopack.certify(claim, "box.cert", on_progress=watch, cancel=cancel)
    assert (bool(done), done.outcome, done.reason, bounds[0]) == (False, "weaker", "it was interrupted", 6230)
    assert 6201 <= done.bound < 6230


def test_bad_calls_are_refused():
    result = orthopack.solve([(3, 2, 4)], container=(5, 5), guillotine=True)
    with pytest.raises(orthopack.Error, match="guillotine cuts"):
        orthopack.certify(result, "solve.cert")
    with pytest.raises((orthopack.Error, TypeError), match="algorithm"):
        orthopack.certify(result, "solve.cert", algorithm="a2")
