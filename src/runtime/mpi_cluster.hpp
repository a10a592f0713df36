#pragma once

#include <mpi.h>

#include "runtime/cluster.hpp"

namespace flowfront::runtime {

/// The link between the ranks of a communicator, all of which call this. Null if there is only one. Nobody
/// else may send messages on the communicator while it lives.
std::unique_ptr<Cluster> cluster_on(MPI_Comm ranks);

}  // namespace flowfront::runtime
