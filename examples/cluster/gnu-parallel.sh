#!/usr/bin/env bash
# One proof as shards under GNU parallel, one to a core. Run it again to resume.
# Usage: gnu-parallel.sh INSTANCE SHARDS [PARALLEL FLAGS...]     The answer is result.json in this folder.
# For hosts that share this folder, add: --sshlogin HOST,HOST --workdir .
set -euo pipefail
orthopack=${ORTHOPACK:-orthopack} instance=$1 shards=$2
shift 2

mkdir -p shards
[ -f shards/start.json ] || "$orthopack" solve "$instance" --time-limit "${START_SECONDS:-30}" -q -o shards/start.json >/dev/null
# A shard that fails is named by the merge.
seq "$shards" | parallel --quote "$@" "$orthopack" solve "$instance" --shard "{}/$shards" --threads 1 -q \
  --start-from shards/start.json --checkpoint 'shards/{}.checkpoint' -o 'shards/part-{}.json' >/dev/null || true
"$orthopack" merge shards/part-*.json -o result.json
