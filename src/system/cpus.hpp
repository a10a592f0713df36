// The processors that this process was given.
#pragma once

#include <vector>

namespace flowfront {

/// The CPUs that it may run on.
std::vector<int> allowed_cpus();

/// SLURM_CPUS_PER_TASK, or else 0.
int cpus_granted_by_slurm();

/// How many threads it can keep busy, if `sharers` processes divide its CPUs and its control group's quota.
int default_thread_count(int sharers = 1);

}  // namespace flowfront
