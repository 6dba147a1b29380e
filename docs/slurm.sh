#!/usr/bin/env bash
# Runs clx evaluate, matrix or rank --each as a Slurm job array, and merges the parts once it has ended.
#
#   slurm.sh PARTS RESULT COMMAND...         slurm.sh 20 result.json evaluate network.txt --runs 20
#   ONLY=3,17 slurm.sh PARTS RESULT COMMAND...   runs only those parts again
#   CPUS=16 slurm.sh PARTS RESULT COMMAND...     gives each part 16 processors instead of 4
#
# It prints the id of the merge job.
set -euo pipefail
parts=${1:?give the number of parts} result=${2:?name the file for the result}
shift 2
folder=$result.parts
mkdir -p "$folder"
# An earlier run may have had more parts, or other flags, and the merge would refuse its files.
[ -n "${ONLY:-}" ] || rm -f -- "$folder"/*.part "$folder"/*.log

array=$(sbatch --parsable --job-name=clx-part --array="${ONLY:-1-$parts}" --output="$folder/%a.log" \
	--cpus-per-task="${CPUS:-4}" /dev/stdin "$parts" "$folder" "$@" <<-'EOF'
		#!/usr/bin/env bash
		part=$2/$SLURM_ARRAY_TASK_ID.part
		rm -f "$part" # or an old one would stand in if this task fails
		echo "part $SLURM_ARRAY_TASK_ID of $1, on $SLURM_CPUS_PER_TASK processors"
		export GOMAXPROCS=$SLURM_CPUS_PER_TASK # where Slurm does not confine a task, clx would take the whole node
		exec clx "${@:3}" --part "$SLURM_ARRAY_TASK_ID/$1" -o "$part"
	EOF
)

# afterany, not afterok: if a task fails, the merge still runs and names its part.
sbatch --parsable --job-name=clx-merge --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
	/dev/stdin "$folder" "$result" <<-'EOF'
		#!/usr/bin/env bash
		exec clx merge "$1"/*.part -o "$2"
	EOF
