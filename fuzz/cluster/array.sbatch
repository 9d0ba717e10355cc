#!/usr/bin/env bash
# One shard of a campaign for each task. Start it with `submit`, which also merges the shards.
#SBATCH --job-name=funcheck
#SBATCH --cpus-per-task=1
# SIGTERM a minute before the time limit, on which funcheck writes its record and ends.
#SBATCH --signal=B:TERM@60
set -euo pipefail

funcheck=$1 shards=$2 out=$3
shift 3
exec "$funcheck" fuzz "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shards/$SLURM_ARRAY_TASK_ID"
