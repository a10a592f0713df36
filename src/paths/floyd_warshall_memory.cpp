#include "paths/floyd_warshall_memory.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

namespace flowfront {
namespace {

constexpr double unknown = std::numeric_limits<double>::infinity();

double free_on_machine() {
  std::ifstream table("/proc/meminfo");
  double kibibytes = 0;
  for (std::string word; table >> word;) {
    if (word == "MemAvailable:" && table >> kibibytes) return kibibytes * 1024;
  }
  return unknown;
}

/// A group is bound by the limits of all groups above it.
double group_limit(const std::filesystem::path& mount, std::filesystem::path group, const char* file) {
  double least = unknown;
  for (group = group.relative_path();; group = group.parent_path()) {
    if (double bytes = 0; std::ifstream(mount / group / file) >> bytes) least = std::min(least, bytes);
    if (group.empty()) return least;
  }
}

}  // namespace

double available_memory_bytes() {
  double least = free_on_machine();
  std::ifstream groups("/proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                           std::getline(groups, controllers, ':') &&
                                           std::getline(groups, group);) {
    if (controllers.empty()) {
      least = std::min(least, group_limit("/sys/fs/cgroup", group, "memory.max"));
    } else if (controllers == "memory") {
      least = std::min(least, group_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

}  // namespace flowfront
