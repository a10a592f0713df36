#!/usr/bin/env bash
# One flowfront command on ranks and threads:  jobs/submit hybrid solve network.min -o front.csv
#SBATCH --job-name=flowfront
#SBATCH --ntasks=2
#SBATCH --cpus-per-task=4
#SBATCH --time=1:00:00
# A minute before the time limit, the run stops and writes what it has proven.
#SBATCH --signal=B:USR1@60
set -euo pipefail

exec "${FLOWFRONT_JOBS:-jobs}/launch" "$SLURM_NTASKS" "${SLURM_CPUS_PER_TASK:-1}" "$@"
