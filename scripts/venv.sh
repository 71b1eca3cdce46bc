#!/usr/bin/env bash
# Makes build/venv hold the given PyPI packages, and prints the folder of its programs.
set -euo pipefail
venv="$(cd "$(dirname "$0")/.." && pwd)/build/venv"

# PackingSolver, one of the benchmark's peers, needs Python 3.12; everything else runs on 3.11.
find_python() {
  local python
  for python in python3.12 python3.13 "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[23]*/bin/python3; do
    "$python" -c 'import ensurepip' 2>/dev/null && echo "$python" && return
  done
  echo python3
}

[ -x "$venv/bin/pip" ] || "${PYTHON:-$(find_python)}" -m venv "$venv" >&2
for package in "$@"; do
  grep -qxF "$package" "$venv/installed" 2>/dev/null && continue
  if ! "$venv/bin/pip" install --quiet --disable-pip-version-check "$package" >&2; then
    echo "Could not install $package from PyPI." >&2
    exit 1
  fi
  echo "$package" >>"$venv/installed"
done
echo "$venv/bin"
