#!/usr/bin/env bash
# One proof as a Slurm MPI job that stops before its time limit, and submits itself again until it is done.
# Usage: [QUESTION=box] sbatch --nodes=4 --cpus-per-task=32 slurm-mpi.sbatch INSTANCE
# The answer is result.json in this folder.
#SBATCH --ntasks-per-node=1
#SBATCH --time=04:00:00
set -euo pipefail

# Leave a tenth of the allocation for starting up and for the last checkpoint.
left=$(($(date +%s -d "$(squeue -h -j "$SLURM_JOB_ID" -o %e)") - $(date +%s)))
status=0
mpirun --bind-to none "${ORTHOPACK_MPI:-orthopack-mpi}" "${QUESTION:-solve}" "$1" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --time-limit "${SLICE_SECONDS:-$((left * 9 / 10))}" --checkpoint job.checkpoint -o result.json || status=$?

# 0 and 3 are the statuses of a run that ended in good order without a proof of impossibility.
if [[ $status == [03] ]] && grep -Eq '"status": "(feasible|unknown)"' result.json; then
  sbatch --nodes="$SLURM_JOB_NUM_NODES" --ntasks-per-node="$SLURM_NTASKS_PER_NODE" \
    --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" --partition="$SLURM_JOB_PARTITION" \
    ${SLURM_JOB_ACCOUNT:+"--account=$SLURM_JOB_ACCOUNT"} ${SLURM_JOB_QOS:+"--qos=$SLURM_JOB_QOS"} \
    ${SLURM_JOB_RESERVATION:+"--reservation=$SLURM_JOB_RESERVATION"} ${SLURM_JOB_NAME:+"--job-name=$SLURM_JOB_NAME"} \
    ${SLURM_MEM_PER_NODE:+"--mem=$SLURM_MEM_PER_NODE"} ${SLURM_MEM_PER_CPU:+"--mem-per-cpu=$SLURM_MEM_PER_CPU"} \
    --time="$(squeue -h -j "$SLURM_JOB_ID" -o %l)" "$0" "$1"
else
  exit "$status"
fi
