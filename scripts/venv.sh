#!/usr/bin/env bash
# Makes build/venv hold the given PyPI packages, and prints the folder of its programs.
set -euo pipefail
venv="$(cd "$(dirname "$0")/.." && pwd)/build/venv"

[ -x "$venv/bin/pip" ] || python3 -m venv "$venv" >&2
for package in "$@"; do
  grep -qxF "$package" "$venv/installed" 2>/dev/null && continue
  if ! "$venv/bin/pip" install --quiet --disable-pip-version-check "$package" >&2; then
    echo "Could not install $package from PyPI." >&2
    exit 1
  fi
  echo "$package" >>"$venv/installed"
done
echo "$venv/bin"
