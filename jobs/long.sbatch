#!/usr/bin/env bash
# A run that outlasts the time limit:  jobs/submit long solve network.min -o front.csv
# On SLURM's warning it saves a checkpoint and requeues itself. After a node failure or a preemption,
# SLURM requeues it, and it resumes from the last periodic checkpoint.
#SBATCH --job-name=flowfront-long
#SBATCH --cpus-per-task=4
#SBATCH --time=4:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail
# jobs/submit passes its settings as arguments, since sbatch may export no environment.
while [[ ${1:-} == FLOWFRONT*=* ]]; do export "${1?}" && shift; done
# shellcheck source=jobs/common.sh
source "${FLOWFRONT_JOBS:-jobs}/common.sh"

# The job keeps its number when it is requeued.
checkpoint=(--checkpoint "flowfront-$SLURM_JOB_ID.checkpoint")
for argument in "$@"; do
  if [[ ${argument%%=*} == --checkpoint ]]; then checkpoint=(); fi
done

# Bash runs a trap only between commands, so the run goes into the background.
warned=false
trap 'warned=true; kill -USR1 "${run:-}" 2>/dev/null || true' USR1
"$FLOWFRONT_JOBS/launch" "$(task_count)" "${SLURM_CPUS_PER_TASK:-1}" "$@" "${checkpoint[@]}" &
run=$!
# A signal cuts `wait` short. The last one gives the status of a run that has ended.
while kill -0 "$run" 2>/dev/null; do wait "$run" || true; done
status=0
wait "$run" || status=$?

# The status cannot decide this: a warning that comes while MPI starts kills the ranks, and MPICH's
# mpirun exits with 0 after passing a signal on. A run that did finish only gives its answer again.
if $warned; then
  if ((${SLURM_RESTART_COUNT:-0} < most_requeues)); then
    echo "stopped before the time limit; requeueing job $SLURM_JOB_ID" >&2
    scontrol requeue "$SLURM_JOB_ID"
  else
    echo "stopped before the time limit; not requeued, since most_requeues is $most_requeues" >&2
  fi
fi
exit "$status"
