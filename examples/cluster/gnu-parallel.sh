#!/usr/bin/env bash
# One proof as shards under GNU parallel, one to a core. Run it again to resume, from the best layout of all shards.
# Usage: [QUESTION=box] gnu-parallel.sh INSTANCE SHARDS [PARALLEL FLAGS...]    The answer is result.json in this folder.
# For hosts that share this folder, add: --sshlogin HOST,HOST --workdir .
set -euo pipefail
orthopack=${ORTHOPACK:-orthopack} question=${QUESTION:-solve} instance=$1 shards=$2
shift 2

# Each job has a folder of its own, so that no earlier one's shards are merged with these.
folder=shards/$("$orthopack" convert "$instance" -q | sha256sum | cut -c1-12)-$shards
[ "$question" = solve ] || folder+=-$question
mkdir -p "$folder"
# Statuses 1 and 3 only say that there is no layout.
if compgen -G "$folder/part-*.json" >/dev/null; then
  "$orthopack" merge "$folder"/{start,part-*}.json -q -o "$folder/best.json" >/dev/null || [[ $? == [13] ]]
  mv "$folder/best.json" "$folder/start.json"
elif [ ! -f "$folder/start.json" ]; then
  "$orthopack" "$question" "$instance" --time-limit "${START_SECONDS:-30}" -q -o "$folder/start.json" >/dev/null ||
    [[ $? == [13] ]]
fi
start=()
! grep -Eq '"status": "(optimal|feasible)"' "$folder/start.json" || start=(--start-from "$folder/start.json")
# A shard that fails is named by the merge.
seq "$shards" | parallel --quote "$@" "$orthopack" "$question" "$instance" --shard "{}/$shards" --threads 1 -q \
  "${start[@]}" --checkpoint "$folder/{}.checkpoint" -o "$folder/part-{}.json" >/dev/null || true
"$orthopack" merge "$folder"/{start,part-*}.json -o result.json
