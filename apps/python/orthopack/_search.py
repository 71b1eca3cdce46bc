"""Waits for a search. Signal handlers and callbacks run meanwhile, on the caller's thread."""

import atexit
import threading
import time
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache
from typing import Any

from . import _native
from ._messages import Error, note, warn
from ._reading import read_instance, read_result
from ._records import Estimate, Progress, Question
from ._result import Result, from_native, titled
from ._settings import search_options
from ._values import refusal, utf8

_POLL_SECONDS = 0.01
_GRACE_SECONDS = 0.05
_SHUTDOWN_SECONDS = 10
_USERS = {
    "width": ("solve", "fit", "strip", "sheets"),
    "height": ("solve", "fit", "sheets"),
    "max_height": ("strip", "box"),
    **dict.fromkeys(("max_width", "square", "power_of_two"), ("box",)),
    **dict.fromkeys(("partial", "min_offcut_width", "min_offcut_height"), ("sheets",)),
}

_running: set[_native.Search] = set()
_interrupted = threading.local()


def interrupted_result() -> Result | None:
    """The best result of this thread's last search, if Ctrl-C or an exception from a callback ended it."""
    best: Callable[[], Result] | None = getattr(_interrupted, "best", None)
    return best() if best else None


@atexit.register
def _stop_all() -> None:
    """The search of a daemon thread would run on while the process unloads its libraries."""
    for search in list(_running):
        search.cancel()
        search.wait(_SHUTDOWN_SECONDS)


def decimal_of(digits: str | None) -> Decimal | None:
    return None if digits is None else Decimal(digits)


def _result(result: _native.Result, settings: Mapping[str, Any]) -> Result:
    return titled(from_native(result), settings.get("title", ""))


def check_watchers(settings: Mapping[str, Any]) -> None:
    for name in ("on_progress", "on_improvement"):
        if name in settings and not callable(settings[name]):
            raise refusal(f"`{name}`", settings[name], "a function")
    if "cancel" in settings and not hasattr(settings["cancel"], "is_set"):
        raise refusal("`cancel`", settings["cancel"], "a threading.Event")


def _start(question: Question, source: object, settings: Mapping[str, Any], estimates: bool) -> _native.Search:
    began = time.monotonic()
    _interrupted.best = None
    options = search_options(settings)
    utf8(settings.get("title", ""), "`title`")
    check_watchers(settings)
    instance = read_instance(source, settings, question)
    if question == "strip" and "container" in settings and instance.has_height:
        raise Error("`container`: strip finds the height; give the width alone, and any limit with `max_height`")
    start = read_result(settings["start_from"], "`start_from`") if "start_from" in settings else None
    if start and not start.has_layout:
        raise Error("`start_from` holds no layout; give a result that has one")
    if options.time_limit is not None and not estimates:
        options.time_limit = max(0.0, options.time_limit - (time.monotonic() - began))
    reports = ("on_progress" in settings, "on_improvement" in settings)
    return _native.Search(instance, question, estimates, options, start, *reports)


def _pass_on_news(search: _native.Search, settings: Mapping[str, Any]) -> None:
    progress, improvement, warnings = search.take_news()
    for message in warnings:
        warn(message)
    if progress:
        seconds, share, nodes, objective, bound, left = progress
        settings["on_progress"](Progress(seconds, share, nodes, decimal_of(objective), decimal_of(bound), left))
    if improvement:
        settings["on_improvement"](_result(improvement, settings))


def wait(search: _native.Search, settings: Mapping[str, Any]) -> None:
    try:
        _running.add(search)
        ended = False
        while not ended:
            if "cancel" in settings and settings["cancel"].is_set():
                search.cancel()
            ended = search.wait(_POLL_SECONDS)
            _pass_on_news(search, settings)
    finally:
        search.cancel()
        _running.discard(search)


def _keep_best(search: _native.Search, settings: Mapping[str, Any], cause: BaseException) -> None:
    """The exception stays what it is: only a plain KeyboardInterrupt ends Python with the status that stops a shell."""
    # Before waiting for the end, which a second Ctrl-C may cut short. A large result is slow to convert, so that waits.
    _interrupted.best = cache(lambda: _result(search.result(), settings))
    # The caller may go on to use the checkpoint, so that must be written and free.
    if "checkpoint" in settings or search.wait(_GRACE_SECONDS):
        try:
            search.result()
        except Exception:
            _interrupted.best = None
            return
    else:
        # A large layout is slow to tidy and verify. This thread keeps the search, and the interpreter, alive meanwhile.
        threading.Thread(target=search.wait, args=(_SHUTDOWN_SECONDS,), daemon=False).start()
    advice = "orthopack.interrupted_result() gives the best result so far"
    # Older notebooks show no notes.
    if isinstance(cause, KeyboardInterrupt) and not cause.args:
        cause.args = (advice,)
    else:
        cause.add_note(advice)


def _note_unused(result: Result) -> None:
    """An instance may serve several questions, so what one of them does not use is only noted."""
    unused = [name for name, users in _USERS.items() if result.command not in users and getattr(result.instance, name)]
    if unused:
        note(f"{result.command} does not use the instance's {', '.join(unused)}")


def answer(question: Question, source: object, settings: Mapping[str, Any]) -> Result:
    search = _start(question, source, settings, estimates=False)
    try:
        wait(search, settings)
        result = _result(search.result(), settings)
    except BaseException as cause:
        _keep_best(search, settings, cause)
        raise
    _note_unused(result)
    return result


def predict(question: Question, source: object, settings: Mapping[str, Any]) -> Estimate:
    search = _start(question, source, settings, estimates=True)
    wait(search, settings)
    core_seconds, low, high, nodes, measured, objective = search.estimate()
    return Estimate(core_seconds, low, high, nodes, measured, decimal_of(objective))
