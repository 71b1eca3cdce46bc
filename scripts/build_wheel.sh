#!/usr/bin/env bash
# Builds a wheel that carries its libraries, in dist/, and prints its path. It is for python3, or for $PYTHON.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install.sh build wheel
tools=$(scripts/venv.sh auditwheel==6.8.2 patchelf==0.19.3.0 wheel==0.48.0 nanobind==3.1.0)
python=$("${PYTHON:-python3}" -c 'import sys; print(sys.executable)')
nanobind=$("$tools/python" -m nanobind --cmake_dir)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# With the same compiler, flags and nanobind as in build/, whatever was compiled there through the cache is reused.
werror=OFF
if grep -qsx ORTHOPACK_WERROR:BOOL=ON build/CMakeCache.txt; then werror=ON; fi
CXX=${CXX:-c++} CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) "$tools/pip" --python "$python" wheel . --no-deps \
  --disable-pip-version-check --wheel-dir "$work/plain" -Cbuild-dir=build-wheel \
  "-Ccmake.define.CMAKE_CXX_COMPILER_LAUNCHER=$PWD/scripts/ccache.sh" "-Ccmake.define.ORTHOPACK_WERROR=$werror" \
  "-Ccmake.define.nanobind_DIR=$nanobind" >&2

# oneTBB also looks for libtbbmalloc and libtbbbind at run time. The engine has no use for either.
PATH="$tools:$PATH" auditwheel repair --zip-compression-level 0 --wheel-dir "$work/repaired" "$work"/plain/*.whl \
  2>"$work/log" || { cat "$work/log" >&2 && exit 1; }
"$tools/wheel" unpack --dest "$work/tree" "$work"/repaired/*.whl >/dev/null
scripts/copy_licences.sh build-wheel/bin/orthopack "$nanobind/.." "$work"/tree/*
mkdir -p dist
"$tools/wheel" pack --dest-dir dist "$work"/tree/* >/dev/null
echo "$PWD/dist/$(basename "$work"/repaired/*.whl)"
