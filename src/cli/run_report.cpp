#include "cli/run_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace flowfront::cli {
namespace {

/// Of this process alone: getrusage would count the program that started it, too.
Int peak_memory_bytes() {
  constexpr Int bytes_per_kib = 1024;
  std::ifstream status("/proc/self/status");
  Int kib = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kib;
  }
  return kib * bytes_per_kib;
}

}  // namespace

std::string RunReport::json() const {
  std::string ranks;
  for (const Statistics::Rank& rank : statistics.ranks) {
    const double idle = std::max(rank.threads * statistics.solve_seconds - rank.busy_seconds, 0.0);
    ranks +=
        fmt::format(R"({}{{"threads": {}, "tasks": {}, "busy_seconds": {:.6f}, "idle_seconds": {:.6f}}})",
                    ranks.empty() ? "\n  " : ",\n  ", rank.threads, rank.tasks, rank.busy_seconds, idle);
  }
  return fmt::format(R"({{"format": "flowfront-stats", "version": 1, "status": "{}",
 "seconds": {{"read": {:.6f}, "extreme": {:.6f}, "solve": {:.6f}, "write": {:.6f}, "total": {:.6f}}},
 "faces": {}, "branches": {}, "ilp_solves": {}, "search_nodes": {},
 "peak_memory_bytes": {}, "master_busy_seconds": {:.6f}, "moved_tasks": {},
 "ranks": [{}]}}
)",
                     complete ? "complete" : "partial", read_seconds, statistics.extreme_seconds,
                     statistics.solve_seconds, write_seconds, total_seconds, statistics.faces,
                     statistics.branches, statistics.ilp_solves, statistics.search_nodes, peak_memory_bytes(),
                     statistics.master_seconds, statistics.moved_tasks, ranks);
}

}  // namespace flowfront::cli
