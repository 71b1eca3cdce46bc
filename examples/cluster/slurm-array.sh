#!/usr/bin/env bash
# One proof as a Slurm array of shards, and a merge once they have ended. Run it again to resume unfinished shards.
# Usage: slurm-array.sh INSTANCE SHARDS [SBATCH FLAGS...]     The answer is result.json in this folder.
set -euo pipefail
export ORTHOPACK=${ORTHOPACK:-orthopack} INSTANCE=$1 SHARDS=$2
shift 2

mkdir -p shards
# Shards cannot tell each other of improvements, so a good first layout is worth a lot.
[ -f shards/start.json ] || "$ORTHOPACK" solve "$INSTANCE" --time-limit "${START_SECONDS:-30}" -q -o shards/start.json >/dev/null

array=$(sbatch --parsable --array="1-$SHARDS" --output=shards/%a.log "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" solve "$INSTANCE" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" --start-from shards/start.json \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "shards/$SLURM_ARRAY_TASK_ID.checkpoint" -o "shards/part-$SLURM_ARRAY_TASK_ID.json"
JOB
)
# afterany, so that the merge names the shards that did not finish.
sbatch --dependency="afterany:${array%%;*}" --output=merge.log "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" merge shards/part-*.json -o result.json
JOB
