#!/usr/bin/env bash
# One proof as a Slurm array of shards, and a merge once they have ended. Run it again to resume unfinished shards, from
# the best layout of all.
# Usage: [QUESTION=box] slurm-array.sh INSTANCE SHARDS [SBATCH FLAGS...]     The answer is result.json in this folder.
set -euo pipefail
export ORTHOPACK=${ORTHOPACK:-orthopack} QUESTION=${QUESTION:-solve} INSTANCE=$1 SHARDS=$2
shift 2

# Each job has a folder of its own, so that no earlier one's shards are merged with these.
FOLDER=shards/$("$ORTHOPACK" convert "$INSTANCE" -q | sha256sum | cut -c1-12)-$SHARDS
[ "$QUESTION" = solve ] || FOLDER+=-$QUESTION
export FOLDER
mkdir -p "$FOLDER"
# Shards cannot tell each other of improvements, so a good first layout is worth a lot. Statuses 1 and 3 only say that
# there is none.
if compgen -G "$FOLDER/part-*.json" >/dev/null; then
  "$ORTHOPACK" merge "$FOLDER"/{start,part-*}.json -q -o "$FOLDER/best.json" >/dev/null || [[ $? == [13] ]]
  mv "$FOLDER/best.json" "$FOLDER/start.json"
elif [ ! -f "$FOLDER/start.json" ]; then
  "$ORTHOPACK" "$QUESTION" "$INSTANCE" --time-limit "${START_SECONDS:-30}" -q -o "$FOLDER/start.json" >/dev/null ||
    [[ $? == [13] ]]
fi
export START=
! grep -Eq '"status": "(optimal|feasible)"' "$FOLDER/start.json" || START=$FOLDER/start.json

array=$(sbatch --parsable --array="1-$SHARDS" --output="$FOLDER/%a.log" "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" "$QUESTION" "$INSTANCE" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" ${START:+--start-from "$START"} \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --checkpoint "$FOLDER/$SLURM_ARRAY_TASK_ID.checkpoint" -o "$FOLDER/part-$SLURM_ARRAY_TASK_ID.json"
JOB
)
# afterany, so that the merge names the shards that did not finish.
sbatch --dependency="afterany:${array%%;*}" --output=merge.log "$@" <<'JOB'
#!/bin/sh
exec "$ORTHOPACK" merge "$FOLDER/start.json" "$FOLDER"/part-*.json -o result.json
JOB
