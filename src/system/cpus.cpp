#include "system/cpus.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <thread>

#include "system/control_groups.hpp"

namespace flowfront {
namespace {

/// In CPUs, rounded up. A group without one says "max" or -1.
double cpu_quota() {
  double least = std::numeric_limits<double>::infinity();
  for (const std::filesystem::path& group : control_group_folders("cpu")) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
      std::ifstream(group / "cpu.cfs_quota_us") >> quota;
      std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) least = std::min(least, std::ceil(quota / period));
  }
  return least;
}

}  // namespace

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

int cpus_granted_by_slurm() {
  const char* const granted = std::getenv("SLURM_CPUS_PER_TASK");
  return granted == nullptr ? 0 : static_cast<int>(std::strtol(granted, nullptr, 10));
}

int default_thread_count(int sharers) {
  const auto cpus = static_cast<int>(std::min(static_cast<double>(allowed_cpus().size()), cpu_quota()));
  const int share = std::max(1, cpus / sharers);
  const int granted = cpus_granted_by_slurm();
  return granted > 0 ? std::min(granted, share) : share;
}

}  // namespace flowfront
