#!/usr/bin/env bash
# Builds and runs all the tests. Usage: scripts/test.sh [release|asan|tsan]
set -euo pipefail
cd "$(dirname "$0")/.."

preset=${1:-release}
if [ "$preset" = release ]; then
  scripts/build.sh test bench python mpi
else
  scripts/install.sh build test
  cmake --preset "$preset" --log-level=WARNING
  cmake --build --preset "$preset" --parallel "$(nproc)"
fi
ctest --preset "$preset" --parallel "$(nproc)"
