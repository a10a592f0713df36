// What this process has used. The memory is 0 where the system does not tell.
#pragma once

#include <cstdint>

namespace flowfront {

/// Of all its threads.
double cpu_seconds();
std::uint64_t resident_bytes();
std::uint64_t peak_resident_bytes();

}  // namespace flowfront
