#!/usr/bin/env bash
# One solve per instance of a folder:  jobs/submit array instances results --set nondominated
# Each leaves NAME.csv, NAME.stats.json, NAME.log and NAME.checkpoint. Submitting it again continues
# the runs that were cut off. The first argument is the list of instances that jobs/submit writes.
#SBATCH --job-name=flowfront-array
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --time=1:00:00
#SBATCH --signal=B:USR1@60
set -euo pipefail
# jobs/submit passes its settings as arguments, since sbatch may export no environment.
while [[ ${1:-} == FLOWFRONT*=* ]]; do export "${1?}" && shift; done
# shellcheck source=jobs/common.sh
source "${FLOWFRONT_JOBS:-jobs}/common.sh"
[[ -n ${SLURM_ARRAY_TASK_ID:-} && -f ${1:-} ]] || fail "submit this job with: jobs/submit array FOLDER RESULTS"
prepare_job

mapfile -d '' instances <"$1"
instance=${instances[SLURM_ARRAY_TASK_ID]}
name=${instance##*/}
name=${name%.gz}
result=$(realpath -- "$2")/${name%.min}
shift 2

extension=csv
if [[ " $* " =~ \ --format[\ =]json\  ]]; then extension=json; fi
export FLOWFRONT_MPI=off # The shell that submitted the array may have a launcher's variables.
exec "$FLOWFRONT" solve "$instance" "$@" -o "$result.$extension" --stats "$result.stats.json" \
  --checkpoint "$result.checkpoint" 2>>"$result.log"
