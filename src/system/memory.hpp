// How much memory there is, within the limits of the process's control groups, which is how SLURM
// enforces --mem. The system grants more than it has, and kills the process once the pages are touched.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace flowfront {

/// Asking the system costs more than filling this much.
inline constexpr double least_bytes_to_check = 64 << 20;

/// What is free now for each of so many processes on this node. Infinite where the system does not tell.
double available_memory_bytes(int processes);

/// What this process uses now, and the most that it has used. Both are 0 where the system does not tell.
std::uint64_t resident_bytes();
std::uint64_t peak_resident_bytes();

/// The bytes that `ulimit -v` or `-d` allow, which count memory that is only reserved, such as stacks.
std::optional<std::size_t> address_space_limit();

/// Throws `Error` if `count` items could never fit. `what` names them, in the plural.
void require_memory_for(double count, double bytes_each, std::string_view what);

}  // namespace flowfront
