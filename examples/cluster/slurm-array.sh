#!/usr/bin/env bash
# One proof as a Slurm array of shards, and a merge once they have ended. Run it again to resume unfinished shards.
# Usage: slurm-array.sh INSTANCE SHARDS [SBATCH FLAGS...]     The answer is result.json in this folder.
set -euo pipefail
export ORTHOPACK=${ORTHOPACK:-orthopack} INSTANCE=$1 SHARDS=$2
shift 2

# Each job has a folder of its own, so that no earlier one's shards are merged with these.
FOLDER=shards/$("$ORTHOPACK" convert "$INSTANCE" -q | sha256sum | cut -c1-12)-$SHARDS
export FOLDER
mkdir -p "$FOLDER"
# Shards cannot tell each other of improvements, so a good first layout is worth a lot.
[ -f "$FOLDER/start.json" ] ||
  "$ORTHOPACK" solve "$INSTANCE" --time-limit "${START_SECONDS:-30}" -q -o "$FOLDER/start.json" >/dev/null

array=$(sbatch --parsable --array="1-$SHARDS" --output="$FOLDER/%a.log" "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" solve "$INSTANCE" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --start-from "$FOLDER/start.json" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$FOLDER/$SLURM_ARRAY_TASK_ID.checkpoint" -o "$FOLDER/part-$SLURM_ARRAY_TASK_ID.json"
JOB
)
# afterany, so that the merge names the shards that did not finish.
sbatch --dependency="afterany:${array%%;*}" --output=merge.log "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" merge "$FOLDER"/part-*.json -o result.json
JOB
