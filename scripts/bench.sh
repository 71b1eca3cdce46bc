#!/usr/bin/env bash
# Builds what the benchmarks need, measures, and writes a report. See --help and docs/benchmarks.md.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/build.sh" bench
tools=$("$root/scripts/venv.sh" matplotlib==3.9.4)
PYTHONPATH="$root/bench${PYTHONPATH:+:$PYTHONPATH}" exec "$tools/python" -m harness "$@"
