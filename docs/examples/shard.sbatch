#!/bin/bash
# Builds, solves and dumps one shard of a level, in a catalog on the node's own disk.
#
#   sbatch --array=0-15 shard.sbatch iuh 17 16 shards          (Slurm)
#   parallel bash shard.sbatch iuh 17 16 shards ::: {0..15}    (GNU parallel)
#   hitcat load shards/*
#
# Running a shard again is safe: a finished one is skipped, an unfinished one goes on if its scratch
# folder is still there. $HITCAT names the program, $TMPDIR the local disk.
#SBATCH --job-name=hitcat
#SBATCH --cpus-per-task=1
set -euo pipefail

if (($# < 4)); then
    echo "usage: shard.sbatch CLASS M SHARDS FOLDER [INDEX]" >&2
    exit 2
fi
class=$1 m=$2 shards=$3 folder=$4
index=${5:-${SLURM_ARRAY_TASK_ID:?give an index, or submit with --array}}
jobs=${SLURM_CPUS_PER_TASK:-1}
name=$class-$m-shard-$index-of-$shards
catalog=${SLURM_TMPDIR:-${TMPDIR:-/tmp}}/hitcat-$UID-$name

[[ ! -e $folder/$name/manifest.json ]] || exit 0
"${HITCAT:-hitcat}" --db "$catalog" build --class "$class" --m "$m" --shard "$index/$shards" --jobs "$jobs"
"${HITCAT:-hitcat}" --db "$catalog" hardness --jobs "$jobs"
"${HITCAT:-hitcat}" --db "$catalog" dump "$folder/$name" --jobs "$jobs"
rm -r -- "$catalog"
