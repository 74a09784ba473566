#!/bin/bash
# Does one shard of `hitcat generate --summary`. All shards share FOLDER, and store nothing else.
#
#   sbatch --array=0-63 summary.sbatch 64 iuh-19 --class iuh --m 19 --hardest
#   hitcat generate --summary iuh-19 --class iuh --m 19 --hardest    (does what is missing, and merges)
#
# Running a shard again is safe, on any node: it goes on where it was. $HITCAT names the program.
#SBATCH --job-name=hitcat
#SBATCH --cpus-per-task=1
set -euo pipefail

if (($# < 3)); then
    echo "usage: summary.sbatch SHARDS FOLDER FLAG..." >&2
    exit 2
fi
shards=$1 folder=$2
shift 2
exec "${HITCAT:-hitcat}" generate --summary "$folder" "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "${SLURM_ARRAY_TASK_ID:?submit it with --array}/$shards"
