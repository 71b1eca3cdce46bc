#!/usr/bin/env bash
# Solves an example and writes its plan. Further arguments go to `orthopack solve`.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -x build/bin/orthopack ]; then
  scripts/build.sh
  program=build/bin/orthopack
else
  # Optimizing would make the first answer several times as long in coming.
  scripts/install.sh build
  # Where it is installed, this compiler takes a third less time than g++.
  if [ -z "${CXX:-}" ] && command -v clang++-14 >/dev/null; then export CXX=clang++-14; fi
  cmake --preset demo --log-level=WARNING >/dev/null
  cmake --build --preset demo --parallel "$(nproc)" >&2
  program=build-demo/bin/orthopack
fi
mkdir -p build
"$program" solve examples/bookcase.json -o build/bookcase.html "$@"
echo "The plan is in build/bookcase.html." >&2
[ -x build/bin/orthopack ] || echo "This quick build searches slowly. For real work, scripts/build.sh makes build/bin/orthopack." >&2
