#pragma once

namespace flowfront {

/// What the machine has free, within the limits of the process's control groups, which is how SLURM
/// enforces --mem. Infinite where the system does not tell.
double available_memory_bytes();

}  // namespace flowfront
