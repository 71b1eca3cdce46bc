#!/usr/bin/env bash
# Installs what is missing and builds build/bin/orthopack. Usage: scripts/build.sh [test] [bench] [python] [mpi]
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install.sh build "$@"
options=()
[ -f build/CMakeCache.txt ] || options=(-DORTHOPACK_BUILD_TESTS=OFF -DORTHOPACK_BUILD_BENCH=OFF)
for part in "$@"; do
  case "$part" in
    test) options+=(-DORTHOPACK_BUILD_TESTS=ON) ;;
    bench) options+=(-DORTHOPACK_BUILD_BENCH=ON) ;;
    python)
      # For the system's Python, which runs the tests.
      nanobind=$("$(scripts/venv.sh nanobind==3.1.0)/python" -m nanobind --cmake_dir)
      options+=(-DORTHOPACK_BUILD_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3 "-Dnanobind_DIR=$nanobind")
      ;;
  esac
done
cmake --preset release --log-level=WARNING "${options[@]}" >/dev/null
cmake --build --preset release --parallel "$(nproc)" >&2
