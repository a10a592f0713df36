#pragma once

#include "flowfront/solve.hpp"
#include "runtime/cluster.hpp"
#include "runtime/job.hpp"

namespace flowfront::runtime {

struct Summary {
  bool complete = false;
  std::vector<Statistics::Rank> ranks{};
};

/// Runs a job on this process's threads and, given a cluster, on its other ranks. `describe` gives what
/// workers build the job from; it also identifies the job in a checkpoint. `stop` ends the run early.
Summary run_job(Job& job, const std::function<Bytes()>& describe, const RunOptions& options, Cluster* cluster,
                double slice_seconds, Stop& stop);

}  // namespace flowfront::runtime
