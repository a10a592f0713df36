#include "system/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "model/integers.hpp"
#include "model/messages.hpp"
#include "system/control_groups.hpp"

namespace flowfront {
namespace {

/// An entry of one of the system's tables, which count in KiB.
std::optional<std::uint64_t> bytes_in(const char* file, std::string_view entry) {
  std::ifstream table(file);
  std::uint64_t kibibytes = 0;
  for (std::string word; table >> word;) {
    if (word == entry && table >> kibibytes) return kibibytes * 1024;
  }
  return std::nullopt;
}

/// That entry of the machine's memory, as far as the limits of this process allow.
double within_limits(std::string_view entry, int processes = 1) {
  const std::optional<std::uint64_t> of_machine = bytes_in("/proc/meminfo", entry);
  double least = of_machine ? static_cast<double>(*of_machine) : std::numeric_limits<double>::infinity();
  for (const std::filesystem::path& group : control_group_folders("memory")) {
    for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
      if (double bytes = 0; std::ifstream(group / file) >> bytes) least = std::min(least, bytes);
    }
  }
  return std::min(least / processes, static_cast<double>(address_space_limit().value_or(SIZE_MAX)));
}

}  // namespace

double available_memory_bytes(int processes) { return within_limits("MemAvailable:", processes); }

// getrusage would count the program that started this process, too.
std::uint64_t resident_bytes() { return bytes_in("/proc/self/status", "VmRSS:").value_or(0); }
std::uint64_t peak_resident_bytes() { return bytes_in("/proc/self/status", "VmHWM:").value_or(0); }

std::optional<std::size_t> address_space_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  if (least == RLIM_INFINITY) return std::nullopt;
  return least;
}

void require_memory_for(double count, double bytes_each, std::string_view what) {
  if (count * bytes_each <= least_bytes_to_check) return;
  static const double memory = within_limits("MemTotal:");
  if (count * bytes_each <= memory) return;
  refuse_input("too large: at least {:.0f} {} need {:.1f} GiB, and this process may use {:.1f} GiB", count,
               what, count * bytes_each / gibibyte, memory / gibibyte);
}

}  // namespace flowfront
