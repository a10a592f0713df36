#include "runtime/launcher.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <map>
#include <string>
#include <string_view>

#include "model/messages.hpp"

namespace flowfront::runtime {
namespace {

/// Of Open MPI, of PMI (Hydra and srun --mpi=pmi2), of Hydra's port mode, of PMIx, and of Cray's PALS.
/// SLURM_PROCID is no sign of a launcher: a plain batch shell has it too.
constexpr std::array rank_variables{"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMI_ID", "PMIX_RANK", "PALS_RANKID"};
/// They differ between a launch and one inside it.
constexpr std::array launch_variables{"PMIX_NAMESPACE", "PMI_FD",        "PMI_PORT",
                                      "PMI_SIZE",       "SLURM_STEP_ID", "PALS_APID"};

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_set(const char* name) { return !variable(name).empty(); }

/// A launcher that does not tell its number of ranks may have several. One launcher may run inside another.
bool may_have_several_ranks() {
  if (is_set("SMPI_GLOBAL_SIZE") || (is_set("PMI_ID") && is_set("PMI_PORT"))) return true;
  if (is_set("PMI_RANK") && variable("PMI_SIZE") != "1") return true;
  if (is_set("PMIX_RANK") && variable("PMIX_NAMESPACE").starts_with("slurm.pmix")) {
    return variable("SLURM_STEP_NUM_TASKS") != "1";
  }
  if (is_set("OMPI_COMM_WORLD_SIZE")) return variable("OMPI_COMM_WORLD_SIZE") != "1";
  return is_set("PMIX_RANK") || (is_set("PALS_RANKID") && !is_set("PMI_RANK"));
}

/// Whether another process began with our launcher's variables, so that we merely inherited them.
bool shares_our_launch(pid_t process) {
  std::map<std::string, std::string> theirs;
  std::ifstream environment(fmt::format("/proc/{}/environ", process));
  for (std::string entry; std::getline(environment, entry, '\0');) {
    const std::size_t sign = entry.find('=');
    if (sign != std::string::npos) theirs[entry.substr(0, sign)] = entry.substr(sign + 1);
  }
  const auto agrees = [&](const char* name) { return theirs[name] == variable(name); };
  return process != getpid() && std::ranges::any_of(rank_variables, is_set) &&
         std::ranges::all_of(rank_variables, agrees) && std::ranges::all_of(launch_variables, agrees);
}

/// A shell becomes the last command of its script, which then inherits the account of the others.
bool follows_other_commands() {
  rusage children{};
  return getrusage(RUSAGE_CHILDREN, &children) == 0 && children.ru_minflt > 0;
}

/// Only task 0 of `srun --pty` has the terminal, so the others never run what is typed there.
bool in_interactive_step() { return is_set("SLURM_PTY_PORT") && shares_our_launch(getsid(0)); }

}  // namespace

Launch detect_launch() {
  const std::string_view setting = variable("FLOWFRONT_MPI");
  if (setting == "on") return Launch::as_rank;
  if (setting == "off") return Launch::alone;
  if (!setting.empty() && setting != "auto") {
    refuse_input("FLOWFRONT_MPI must be on, off or auto, not '{}'", setting);
  }
  if (!may_have_several_ranks() || in_interactive_step()) return Launch::alone;
  return shares_our_launch(getppid()) || follows_other_commands() ? Launch::in_script : Launch::as_rank;
}

int launched_rank() {
  const auto* const name = std::ranges::find_if(rank_variables, is_set);
  return name == rank_variables.end() ? 0 : static_cast<int>(std::strtol(std::getenv(*name), nullptr, 10));
}

}  // namespace flowfront::runtime
