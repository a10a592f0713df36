#pragma once

#include "flowfront/solve.hpp"
#include "runtime/cluster.hpp"
#include "runtime/job.hpp"

namespace flowfront::runtime {

struct Summary {
  bool complete = false;
  std::vector<Statistics::Rank> ranks{};
  double master_seconds = 0;  ///< see `Statistics`
};

struct JobSource {
  /// What workers build the job from. It also identifies the job in a checkpoint.
  std::function<Bytes()> describe;
  /// The master's job. It is asked for once the workers have the description, so all build theirs together.
  std::function<Job&()> build;
};

/// Runs a job on this process's threads and, given a cluster, on its other ranks. `stop` ends it early.
Summary run_job(const JobSource& source, const RunOptions& options, Cluster* cluster, double slice_seconds,
                Stop& stop);

}  // namespace flowfront::runtime
