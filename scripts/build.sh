#!/usr/bin/env bash
# Installs what is missing and builds build/bin/orthopack. Usage: scripts/build.sh [test] [bench] [mpi]
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install.sh build "$@"
options=()
[ -f build/CMakeCache.txt ] || options=(-DORTHOPACK_BUILD_TESTS=OFF -DORTHOPACK_BUILD_BENCH=OFF)
for part in "$@"; do
  case "$part" in
    test) options+=(-DORTHOPACK_BUILD_TESTS=ON) ;;
    bench) options+=(-DORTHOPACK_BUILD_BENCH=ON) ;;
  esac
done
cmake --preset release --log-level=WARNING "${options[@]}" >/dev/null
cmake --build --preset release --parallel "$(nproc)" >&2
