#!/usr/bin/env bash
# One proof as shards under GNU parallel, one to a core. Run it again to resume.
# Usage: gnu-parallel.sh INSTANCE SHARDS [PARALLEL FLAGS...]     The answer is result.json in this folder.
# For hosts that share this folder, add: --sshlogin HOST,HOST --workdir .
set -euo pipefail
orthopack=${ORTHOPACK:-orthopack} instance=$1 shards=$2
shift 2

# Each job has a folder of its own, so that no earlier one's shards are merged with these.
folder=shards/$("$orthopack" convert "$instance" -q | sha256sum | cut -c1-12)-$shards
mkdir -p "$folder"
[ -f "$folder/start.json" ] ||
  "$orthopack" solve "$instance" --time-limit "${START_SECONDS:-30}" -q -o "$folder/start.json" >/dev/null
# A shard that fails is named by the merge.
seq "$shards" | parallel --quote "$@" "$orthopack" solve "$instance" --shard "{}/$shards" --threads 1 -q \
  --start-from "$folder/start.json" --checkpoint "$folder/{}.checkpoint" -o "$folder/part-{}.json" >/dev/null || true
"$orthopack" merge "$folder"/part-*.json -o result.json
