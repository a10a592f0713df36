#!/usr/bin/env bash
# One flowfront command on ranks and threads:  jobs/submit hybrid solve network.min -o front.csv
#SBATCH --job-name=flowfront
#SBATCH --cpus-per-task=4
#SBATCH --time=1:00:00
# A minute before the time limit, the run stops and writes what it has proven.
#SBATCH --signal=B:USR1@60
set -euo pipefail
# jobs/submit passes its settings as arguments, since sbatch may export no environment.
while [[ ${1:-} == FLOWFRONT*=* ]]; do export "${1?}" && shift; done
# shellcheck source=jobs/common.sh
source "${FLOWFRONT_JOBS:-jobs}/common.sh"

exec "$FLOWFRONT_JOBS/launch" "$(task_count)" "${SLURM_CPUS_PER_TASK:-1}" "$@"
