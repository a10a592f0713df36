// The processors that this process was given.
#pragma once

#include <ctime>
#include <vector>

namespace flowfront {

/// The CPUs that it may run on.
std::vector<int> allowed_cpus();

/// SLURM_CPUS_PER_TASK, or else 0.
int cpus_granted_by_slurm();

/// How many threads it can keep busy, if `sharers` processes divide its CPUs and its control group's quota.
int default_thread_count(int sharers = 1);

/// The processor time that all its threads have used.
inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace flowfront
