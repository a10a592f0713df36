#pragma once

#include "flowfront/solve.hpp"
#include "runtime/cluster.hpp"
#include "runtime/job.hpp"
#include "runtime/policy.hpp"
#include "runtime/trace.hpp"

namespace flowfront::runtime {

struct Summary {
  bool complete = false;
  Effort effort{};          ///< with that of the runs that this one has resumed
  std::uint64_t steps = 0;  ///< likewise
  std::vector<Statistics::Rank> ranks{};
  double master_seconds = 0;  ///< see `Statistics`
  std::uint64_t moved_tasks = 0;
  Trace trace{};  ///< without spans, unless the options ask for one
};

struct JobSource {
  /// Identifies the job in a checkpoint.
  std::function<Bytes()> identify;
  /// Workers build the job from this, followed by what identifies it.
  Bytes settings;
  /// The master's job. It is asked for once the workers have the description, so all build theirs together.
  std::function<std::pair<const Job&, Books&>()> build;
};

/// Runs a job on this process's threads and, given a cluster, on its other ranks. `stop` ends it early.
Summary run_job(const JobSource& source, const RunOptions& options, Cluster* cluster, Policy policy,
                Stop& stop);

}  // namespace flowfront::runtime
