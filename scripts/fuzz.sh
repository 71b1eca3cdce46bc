#!/usr/bin/env bash
# Fuzzes the parsers with libFuzzer under ASan and UBSan. Findings land in build-fuzz/findings; each one belongs in
# tests/data/fuzz, which the tests replay.
# Usage: scripts/fuzz.sh [SECONDS FOR EACH] [list|stock|ledger|research|job|workbook|json|claim|certificate...]
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(list stock ledger research job workbook json claim certificate)
scripts/install.sh build fuzz
cmake --preset fuzz --log-level=WARNING
cmake --build --preset fuzz --parallel "$(nproc)"
mkdir -p build-fuzz/findings
for target in "${targets[@]}"; do mkdir -p "build-fuzz/corpus/$target"; done
printf '%s\n' "${targets[@]}" | xargs -P "${JOBS:-$(nproc)}" -I{} env FUZZ_TARGET={} build-fuzz/bin/fuzz_parsers \
  -max_total_time="$seconds" -timeout=10 -verbosity=0 -print_funcs=0 -print_final_stats=1 -artifact_prefix=build-fuzz/findings/{}- \
  build-fuzz/corpus/{} tests/data/fuzz/{}
