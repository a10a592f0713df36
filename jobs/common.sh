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

# Inside a job: loads the modules, and sets FLOWFRONT to the command of this checkout or installation.
prepare_job() {
  if ((${#modules[@]} > 0)); then
    set +u # The module systems read unset variables.
    module load "${modules[@]}" || fail "cannot load the modules ${modules[*]}"
    set -u
  fi
  local candidate
  for candidate in "$FLOWFRONT_JOBS/../build/flowfront" "$FLOWFRONT_JOBS/../../../bin/flowfront"; do
    if [[ -z ${FLOWFRONT:-} && -x $candidate ]]; then FLOWFRONT=$candidate; fi
  done
  export FLOWFRONT=${FLOWFRONT:-flowfront}
  command -v "$FLOWFRONT" >/dev/null || fail "cannot run $FLOWFRONT: build it, or name it in FLOWFRONT"
}
