#pragma once

#include <atomic>

#include "runtime/cluster.hpp"
#include "runtime/job.hpp"

namespace flowfront::runtime {

/// The life of a rank other than 0: works on jobs until the master shuts it down.
void serve(Cluster& cluster, const JobFactory& make_job, const std::atomic<bool>* stop_flag);

}  // namespace flowfront::runtime
