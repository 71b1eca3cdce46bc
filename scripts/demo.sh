#!/usr/bin/env bash
# Builds orthopack, solves an example and shows the layout. Further arguments go to `orthopack solve`.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/build.sh
build/bin/orthopack solve examples/bookcase.json -o build/bookcase.html "$@"
echo "The layout is also drawn in build/bookcase.html." >&2
