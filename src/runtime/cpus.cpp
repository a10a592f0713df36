#include "runtime/cpus.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

namespace flowfront::runtime {

std::vector<int> allowed_cpus() {
  std::vector<int> cpus;
  cpu_set_t mask;
  const bool known = sched_getaffinity(0, sizeof mask, &mask) == 0;
  const int limit = known ? CPU_SETSIZE : static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
  for (int cpu = 0; cpu < limit; ++cpu) {
    if (!known || CPU_ISSET(cpu, &mask)) cpus.push_back(cpu);
  }
  return cpus;
}

ThreadChoice choose_threads(int asked, int ranks_on_my_cpus) {
  const auto cpus = static_cast<int>(allowed_cpus().size());
  const char* const slurm = std::getenv("SLURM_CPUS_PER_TASK");
  const int granted = slurm == nullptr ? 0 : static_cast<int>(std::strtol(slurm, nullptr, 10));
  const int share = std::max(1, cpus / ranks_on_my_cpus);
  ThreadChoice choice{asked > 0 ? asked : granted > 0 ? std::min(granted, share) : share};
  if (const int wanted = asked > 0 ? asked : granted; wanted > cpus) {
    choice.warning = fmt::format(
        "binding leaves it {} CPU{} for the {} asked for; under mpirun, try --bind-to none or --map-by "
        "slot:PE={}",
        cpus, cpus == 1 ? "" : "s", wanted, wanted);
  }
  return choice;
}

}  // namespace flowfront::runtime
