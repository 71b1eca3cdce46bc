"""Signals, callbacks and threads. No test measures time: a search that fails to stop meets its `time_limit`."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import orthopack

LONG = 60


def assert_stopped_with_a_layout(result):
    assert result.status == "feasible" and result.placements and result.stats.seconds < LONG / 2
    assert orthopack.verify(result) is None


def test_ctrl_c_raises_and_keeps_the_best_result(hard_job):
    seen = []

    def press(progress):
        if progress.objective and not seen:
            seen.append(progress.objective)
            threading.Timer(0.02, os.kill, (os.getpid(), signal.SIGINT)).start()

    with pytest.raises(KeyboardInterrupt, match="interrupted_result"):
        orthopack.solve(hard_job, time_limit=LONG, on_progress=press)
    assert_stopped_with_a_layout(orthopack.interrupted_result())
    assert orthopack.interrupted_result().objective >= seen[0]
    orthopack.box([(1, 1)])
    assert orthopack.interrupted_result() is None


def test_an_exception_from_a_callback_reaches_the_caller(hard_job):
    def fail(progress):
        assert threading.current_thread() is threading.main_thread()
        if progress.objective:
            raise ZeroDivisionError("mine")

    with pytest.raises(ZeroDivisionError, match="mine"):
        orthopack.solve(hard_job, time_limit=LONG, on_progress=fail)
    assert_stopped_with_a_layout(orthopack.interrupted_result())


def interrupt_a_large_job(**keywords):
    def press(progress):
        if progress.objective:
            raise KeyboardInterrupt

    rows = [(101 + i % 97, 103 + i % 89) for i in range(5000)]
    with pytest.raises(KeyboardInterrupt, match="interrupted_result"):
        orthopack.strip(rows, container=10_007, guillotine=True, time_limit=LONG, on_progress=press, **keywords)


def test_a_result_that_is_finished_after_the_interrupt_is_whole(monkeypatch):
    monkeypatch.setattr("orthopack._search._GRACE_SECONDS", 0)
    interrupt_a_large_job()
    assert_stopped_with_a_layout(orthopack.interrupted_result())
    assert len(orthopack.interrupted_result().placements) == 5000


def test_the_checkpoint_is_written_before_the_interrupt_is_raised(monkeypatch):
    monkeypatch.setattr("orthopack._search._GRACE_SECONDS", 0)
    interrupt_a_large_job(checkpoint="run.checkpoint")
    assert len(json.loads(Path("run.checkpoint").read_text())["placements"]) == 5000


def test_improvements_are_whole_results(hard_job):
    cancel, seen = threading.Event(), []

    def keep(result):
        seen.append(result)
        cancel.set()

    final = orthopack.solve(hard_job, time_limit=LONG, on_improvement=keep, cancel=cancel)
    assert_stopped_with_a_layout(seen[0])
    assert_stopped_with_a_layout(final)


@pytest.mark.parametrize("rule", [{"stall": 0.1}, {"within": 20}])
def test_stop_rules(hard_job, rule):
    assert_stopped_with_a_layout(orthopack.solve(hard_job, time_limit=LONG, **rule))


def test_two_threads_search_at_once(hard_job):
    both_searching = threading.Barrier(2, timeout=LONG / 2)

    def search(_):
        cancel = threading.Event()

        def meet(progress):
            if progress.objective and not cancel.is_set():
                both_searching.wait()
                cancel.set()

        return orthopack.solve(hard_job, threads=1, time_limit=LONG, on_progress=meet, cancel=cancel)

    with ThreadPoolExecutor(2) as pool:
        for result in pool.map(search, range(2)):
            assert_stopped_with_a_layout(result)


def test_results_and_errors_cross_from_forked_processes(hard_job):
    orthopack.solve(hard_job, threads=2, time_limit=0.05)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result = pool.apply_async(orthopack.solve, [hard_job], {"threads": 2, "within": 20}).get(LONG)
        assert_stopped_with_a_layout(result)
        with pytest.raises(orthopack.Error, match="absent.csv"):
            pool.apply_async(orthopack.solve, ["absent.csv"]).get(LONG)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["-c", "import orthopack; orthopack.solve('job.json', on_progress=lambda _: print(flush=True))"], -2),
        (["-m", "orthopack", "solve", "job.json", "-o", "best.json", "-v"], 130),
    ],
)
def test_an_interrupted_process_ends_as_a_shell_expects(hard_job, arguments, status):
    Path("job.json").write_text(json.dumps(hard_job))
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        for line in process.stdout:
            if line == b"\n" or b"wrote" in line:
                break
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=LONG)
    assert process.returncode == status


def test_the_command_has_its_streams_and_exit_status():
    words = [sys.executable, "-m", "orthopack", "fit", "-", "--container", "2x2", "--json"]
    done = subprocess.run(words, input=b"width,height\n3,1\n", capture_output=True)
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "infeasible")


def test_the_interpreter_ends_cleanly_while_a_daemon_thread_searches(hard_job):
    code = f"""import orthopack, threading
begun = threading.Event()
threading.Thread(target=lambda: orthopack.solve({hard_job}, on_progress=lambda _: begun.set()), daemon=True).start()
begun.wait()"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=LONG)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_forked_child_does_not_wait_for_its_parents_search(hard_job):
    """The child would wait for an hour."""
    program = f"""
import os, signal, sys, threading, orthopack
from orthopack import _search
_search._SHUTDOWN_SECONDS = 3600
begun, cancel = threading.Event(), threading.Event()
keywords = dict(on_progress=lambda _: begun.set(), cancel=cancel)
threading.Thread(target=orthopack.solve, args=[{hard_job!r}], kwargs=keywords).start()
begun.wait()
if (child := os.fork()) == 0:
    signal.alarm(30)
    sys.exit(orthopack.solve([(1, 1)], container="2x2").status != "optimal")
status = os.waitpid(child, 0)[1]
cancel.set()
sys.exit(status != 0)
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)
