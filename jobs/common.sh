# shellcheck shell=bash
# Read by every script here: the site's settings, and where the command is.

# SLURM runs a copy of a job's script, which could not find its neighbours without this.
FLOWFRONT_JOBS=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
export FLOWFRONT_JOBS

fail() {
  echo "$*" >&2
  exit 2
}

# shellcheck source=jobs/site.sh
source "$FLOWFRONT_JOBS/site.sh"
if [[ -n ${FLOWFRONT_SITE:-} ]]; then
  [[ -f $FLOWFRONT_SITE ]] || fail "FLOWFRONT_SITE names no file: $FLOWFRONT_SITE"
  FLOWFRONT_SITE=$(realpath "$FLOWFRONT_SITE")
  # shellcheck source=/dev/null
  source "$FLOWFRONT_SITE"
fi

# Inside a job: its number of tasks. SLURM_NTASKS is missing where only nodes were asked for.
task_count() {
  local list=${SLURM_NTASKS:-${SLURM_TASKS_PER_NODE:-1}} # such as 4(x2),3
  list=${list//x/}
  list=${list//\(/*(}
  echo $((${list//,/+}))
}

# Inside a job: loads the modules, and sets FLOWFRONT to the command of this checkout or installation.
prepare_job() {
  if ((${#modules[@]} > 0)); then
    set +u # The module systems read unset variables.
    if ! command -v module >/dev/null; then
      # A job that inherits no environment lacks the function, which the login scripts define.
      # shellcheck source=/dev/null
      source "${MODULESHOME:-}/init/bash" 2>/dev/null || source /etc/profile || true
    fi
    module load "${modules[@]}" || fail "cannot load the modules ${modules[*]}"
    set -u
  fi
  export SLURM_EXPORT_ENV=ALL # After --export=NONE, srun would keep the modules and settings from the ranks.
  local candidate
  for candidate in "$FLOWFRONT_JOBS/../build/flowfront" "$FLOWFRONT_JOBS/../../../bin/flowfront"; do
    if [[ -z ${FLOWFRONT:-} && -x $candidate ]]; then FLOWFRONT=$candidate; fi
  done
  export FLOWFRONT=${FLOWFRONT:-flowfront}
  command -v "$FLOWFRONT" >/dev/null || fail "cannot run $FLOWFRONT: build it, or name it in FLOWFRONT"
}
