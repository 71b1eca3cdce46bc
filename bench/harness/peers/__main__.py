"""Usage: python -m harness.peers PEER COMMAND INSTANCE SECONDS THREADS. Prints a result file on one line."""

import sys
from importlib import import_module
from pathlib import Path

from .task import Task

peer, command, path, seconds, threads = sys.argv[1:]
task = Task(command, Path(path), float(seconds), int(threads))
if task.has_through_cuts and peer != "packingsolver":
    raise NotImplementedError("through cuts")
if (task.stock or task.blocked) and peer != "packingsolver":
    raise NotImplementedError("stock and blocked areas")
print(task.result_text(import_module(f".with_{peer}", __package__).solve(task)))
