#include "model/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <string>

#include "flowfront/error.hpp"

namespace flowfront {
namespace {

constexpr double unknown = std::numeric_limits<double>::infinity();

double machine_bytes(std::string_view entry) {
  std::ifstream table("/proc/meminfo");
  double kibibytes = 0;
  for (std::string word; table >> word;) {
    if (word == entry && table >> kibibytes) return kibibytes * 1024;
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

double within_groups(double least) {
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

}  // namespace

double available_memory_bytes() { return within_groups(machine_bytes("MemAvailable:")); }

void require_memory_for(double count, double bytes_each, std::string_view what) {
  if (count * bytes_each <= least_bytes_to_check) return;
  static const double memory = within_groups(machine_bytes("MemTotal:"));
  constexpr double gib = 1 << 30;
  if (count * bytes_each <= memory) return;
  throw Error(
      Error::Cause::input,
      fmt::format("too large: at least {:.0f} {} need {:.1f} GiB, and this process may use {:.1f} GiB", count,
                  what, count * bytes_each / gib, memory / gib));
}

}  // namespace flowfront
