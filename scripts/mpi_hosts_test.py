#!/usr/bin/env python3
"""Runs orthopack-mpi on four hosts over TCP, cuts one off mid-run, and resumes on the other three.

The hosts are network namespaces of this machine, joined by a bridge in a fifth, so nothing reaches a real network.
It needs root, and the program `ip` from iproute2.
"""

import argparse
import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

SUBNET = "192.0.2"  # Reserved for documentation.
HOSTS = [1, 2, 3, 4]
QUESTIONS = ["solve", "strip", "box", "sheets"]
CUT_HOST = 3
RANK_TIMEOUT = 3
PATIENCE = 120
PREFIX = f"orthopack-{os.getpid()}"

# Stands in for ssh: runs a command on the host with the given address, under that host's own name.
AGENT = f"""#!/bin/sh
host={PREFIX}-${{1##*.}}
shift
exec ip netns exec "$host" unshare --uts sh -c "hostname $host && $*"
"""


def ip(namespace: int | str, words: str) -> str:
    command = ["ip", "-n", f"{PREFIX}-{namespace}", *words.split()]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def processes_on(host: int | str) -> list[int]:
    listing = subprocess.run(["ip", "netns", "pids", f"{PREFIX}-{host}"], capture_output=True, text=True)
    return [int(pid) for pid in listing.stdout.split()]


def runs_on(host: int, program: Path) -> bool:
    for pid in processes_on(host):
        with contextlib.suppress(OSError):  # It has just ended.
            if Path(f"/proc/{pid}/exe").samefile(program):
                return True
    return False


def kill_all_on(host: int | str) -> None:
    for pid in processes_on(host):
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


def remove(namespace: int | str) -> None:
    kill_all_on(namespace)
    subprocess.run(["ip", "netns", "delete", f"{PREFIX}-{namespace}"], check=True)


@contextlib.contextmanager
def network() -> Iterator[None]:
    with contextlib.ExitStack() as made:
        namespaces: list[int | str] = ["switch", *HOSTS]
        for namespace in namespaces:
            if subprocess.run(["ip", "netns", "add", f"{PREFIX}-{namespace}"]).returncode != 0:
                sys.exit("cannot make a network namespace; run this as root")
            made.callback(remove, namespace)
        ip("switch", "link add name switch0 up type bridge")
        for host in HOSTS:
            ip("switch", f"link add port{host} type veth peer name eth0 netns {PREFIX}-{host}")
            ip("switch", f"link set port{host} master switch0 up")
            ip(host, f"address add {SUBNET}.{host}/24 dev eth0")
            ip(host, "link set eth0 up")
            ip(host, "link set lo up")
        yield


def start(program: Path, hosts: list[int], words: str) -> subprocess.Popen[str]:
    settings = {
        "plm_rsh_agent": str(Path("agent").resolve()),
        "plm_rsh_no_tree_spawn": "1",
        "routed": "direct",
        "pml": "ob1",
        "btl": "self,tcp",
        "btl_tcp_if_include": "eth0",
        "oob_tcp_if_include": "eth0",
    }
    command = ["ip", "netns", "exec", f"{PREFIX}-{hosts[0]}", "mpirun", "--allow-run-as-root", "--bind-to", "none"]
    command += ["--host", ",".join(f"{SUBNET}.{host}" for host in hosts), str(program), *words.split()]
    environment = os.environ | {f"OMPI_MCA_{name}": value for name, value in settings.items()}
    return subprocess.Popen(
        command, env=environment, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )


def check(holds: bool, claim: str) -> None:
    print(("ok: " if holds else "FAILED: ") + claim, flush=True)
    if not holds:
        sys.exit(1)


def comes_true(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.01)
    return True


def result_of(job: subprocess.Popen[str]) -> Any:
    output, errors = job.communicate(timeout=PATIENCE)
    if job.returncode != 0:
        sys.exit(errors)
    return json.loads(output)


def stored_nodes() -> int:
    checkpoint = Path("job.checkpoint")
    return int(json.loads(checkpoint.read_text())["nodes"]) if checkpoint.exists() else 0


def write_job(serial: Path, question: str) -> str:
    """One whose proof takes some seconds. Gives the start of its command."""
    if question in ("strip", "box"):
        squares = [{"width": side, "height": side} for side in range(1, 26 if question == "strip" else 25)]
        Path("job.json").write_text(json.dumps({"container": {"width": 72}, "items": squares}))
        return f"{question} job.json"
    recipe = ["--items", "18"] if question == "solve" else ["--items", "23", "--seed", "5"]
    subprocess.run([serial, "generate", *recipe, "-o", "job.json", "-q"], check=True)
    return (
        "solve job.json" if question == "solve" else "sheets job.json --container 500x440 --without column-generation"
    )


def run_scenario(serial: Path, program: Path, question: str) -> None:
    print(f"{question}:", flush=True)
    job_words = write_job(serial, question)
    alone = json.loads(subprocess.check_output([serial, *job_words.split(), "--json", "-q"]))
    proof = ("optimal", alone["objective"])
    words = f"{job_words} --json -q --threads 1 --rank-timeout {RANK_TIMEOUT}"

    whole = result_of(start(program, HOSTS, words))
    check((whole["status"], whole["objective"]) == proof, "four hosts prove the optimum of one process")
    searching = [worker for worker in whole["stats"]["workers"] if worker["nodes"] > 0]
    check(len(searching) == len(HOSTS), "every host searched")

    words += " --checkpoint job.checkpoint --checkpoint-every 0.05"
    job = start(program, HOSTS, words)
    check(comes_true(lambda: stored_nodes() > alone["stats"]["nodes"] // 10, PATIENCE), "a second run is under way")
    check(all(runs_on(host, program) for host in HOSTS), "each host has a rank")
    ip("switch", f"link set port{CUT_HOST} down")
    have_ended = comes_true(lambda: not any(runs_on(host, program) for host in HOSTS), 10 * RANK_TIMEOUT)
    check(have_ended, f"with host {CUT_HOST} cut off, every rank ends by itself")
    # mpirun itself waits for its daemon on the lost host for minutes more.
    for host in HOSTS:
        kill_all_on(host)
    output, errors = job.communicate(timeout=PATIENCE)
    check(not output, "it gives no result")
    check(f"rank {HOSTS.index(CUT_HOST)} has gone silent" in errors, "its message names the rank")
    kept = stored_nodes()

    resumed = result_of(start(program, [host for host in HOSTS if host != CUT_HOST], words))
    check((resumed["status"], resumed["objective"]) == proof, "the other three resume, and prove the same optimum")
    added = sum(worker["nodes"] for worker in resumed["stats"]["workers"])
    check(added > 0 and resumed["stats"]["nodes"] == kept + added, f"they kept {kept:,} nodes and added {added:,}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path(__file__).parent.parent / "build" / "bin")
    parser.add_argument("questions", nargs="*", help=f"of {', '.join(QUESTIONS)}; all by default")
    given = parser.parse_args()
    if set(given.questions) - set(QUESTIONS):
        parser.error(f"the questions are {', '.join(QUESTIONS)}")
    programs = given.bin.resolve()
    if not (programs / "orthopack-mpi").exists():
        sys.exit(f"{programs} has no orthopack-mpi; run scripts/install.sh mpi, and build again")
    for question in given.questions or QUESTIONS:
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), network():
            Path("agent").write_text(AGENT)
            Path("agent").chmod(0o700)
            run_scenario(programs / "orthopack", programs / "orthopack-mpi", question)


if __name__ == "__main__":
    main()
