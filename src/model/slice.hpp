#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>

#include "model/stop.hpp"

namespace flowfront {

/// Among so many workers, the longest chain of tasks matters more than the work that short tasks waste.
constexpr bool is_a_crowd(int workers) { return workers >= 16; }

/// What a task may spend. It always makes some progress, and hands back the rest once `spent()`.
struct Slice {
  const Stop& stop;
  double seconds = Stop::never;
  /// Into how many tasks to split what is left, where that is cheap.
  int parts = 1;
  /// A worker is idle now, so a costly split pays too.
  bool starving = false;
  /// How many work on the job.
  int workers = 1;
  /// Counts the master's calls for work to share, which come while the task runs.
  const std::atomic<unsigned>* calls = nullptr;
  unsigned calls_at_start = calls != nullptr ? calls->load() : 0;
  double start = clock_seconds();

  /// Like `starving`, but also true if a worker has become idle since the start.
  [[nodiscard]] bool awaited() const { return starving || (calls != nullptr && *calls != calls_at_start); }
  [[nodiscard]] bool crowded() const { return is_a_crowd(workers); }
  /// Tests ask for the shortest steps, and for a split after each.
  [[nodiscard]] bool single_step() const { return seconds <= 0; }
  [[nodiscard]] double elapsed() const { return clock_seconds() - start; }
  /// A task that took long to set up passes the least time that makes that worthwhile.
  [[nodiscard]] bool spent(double at_least = 0) const {
    return single_step() || stop.requested() || elapsed() >= std::max(seconds, at_least);
  }
};

/// What the searches did, for the statistics.
struct Effort {
  std::uint64_t branches = 0;
  std::uint64_t ilp_solves = 0;
  std::uint64_t search_nodes = 0;
  std::uint64_t beyond_cbc = 0;  ///< subproblems meant for Cbc that the exact search had to take

  auto fields() { return std::tie(branches, ilp_solves, search_nodes, beyond_cbc); }
  void add(const Effort& more) {
    branches += more.branches;
    ilp_solves += more.ilp_solves;
    search_nodes += more.search_nodes;
    beyond_cbc += more.beyond_cbc;
  }
};

}  // namespace flowfront
