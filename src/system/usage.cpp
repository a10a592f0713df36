#include "system/usage.hpp"

#include <ctime>
#include <fstream>
#include <string>

namespace flowfront {
namespace {

/// Of this process alone: getrusage would count the program that started it, too.
std::uint64_t bytes_in_status(std::string_view entry) {
  std::ifstream status("/proc/self/status");
  std::uint64_t kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == entry && status >> kibibytes) break;
  }
  return kibibytes * 1024;
}

}  // namespace

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

std::uint64_t resident_bytes() { return bytes_in_status("VmRSS:"); }

std::uint64_t peak_resident_bytes() { return bytes_in_status("VmHWM:"); }

}  // namespace flowfront
