#!/usr/bin/env bash
# A scaling study inside one allocation:  jobs/submit --ntasks=16 scaling study solve network.min
# It runs 1, 2, 4, ... ranks up to the job's tasks, each with one thread and with all its CPUs.
# Strong scaling uses the given command. Weak scaling counts the flows of the paper's first example,
# whose number is in proportion to L + 1; FLOWFRONT_WEAK_NODES sets its size, 11 times more per node.
#SBATCH --job-name=flowfront-scaling
#SBATCH --cpus-per-task=2
#SBATCH --time=2:00:00
#SBATCH --exclusive
set -euo pipefail
# jobs/submit passes its settings as arguments, since sbatch may export no environment.
while [[ ${1:-} == FLOWFRONT*=* ]]; do export "${1?}" && shift; done
# shellcheck source=jobs/common.sh
source "${FLOWFRONT_JOBS:-jobs}/common.sh"
(($# >= 3)) || fail "usage: jobs/submit scaling RESULTS ARGUMENT..."
prepare_job
results=$(realpath -m -- "$1")
shift

tasks=$(task_count)
ranks=("$tasks")
for ((count = 1; count < tasks; count *= 2)); do ranks+=("$count"); done
threads=(1 "${SLURM_CPUS_PER_TASK:-1}")

study() {
  local IFS=,
  "$FLOWFRONT_JOBS/../tools/scaling" --via allocation --ranks "${ranks[*]}" --threads "${threads[*]}" "$@"
}

study -o "$results/strong" -- "$@"

mkdir -p "$results/weak"
for count in "${ranks[@]}"; do
  for each in "${threads[@]}"; do
    "$FLOWFRONT" generate example-1 --nodes "${FLOWFRONT_WEAK_NODES:-10}" --m 10 --l $((8 * count * each - 1)) \
      -o "$results/weak/workers-$((count * each)).min"
  done
done
study -o "$results/weak" -- flows "$results/weak/workers-{workers}.min" --count --method all-flows --no-presolve
