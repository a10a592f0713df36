// The questions of solve.hpp on the ranks of a communicator. Link `flowfront::mpi`.
//
// The caller has started MPI, and all ranks of the communicator call. The problem and the options are those
// of its rank 0, which alone gets the answer; of the other ranks' arguments only `run.stop` counts. A failure
// throws on all ranks. Messages travel on a copy of the communicator, so they never meet the caller's. Below
// MPI_THREAD_FUNNELED, each of several ranks has one thread.
#pragma once

#include <mpi.h>

#include <optional>

#include "flowfront/reduction.hpp"
#include "flowfront/solve.hpp"

namespace flowfront::mpi {

std::optional<Front> solve(MPI_Comm ranks, const Network& network, const SolveOptions& options = {});
std::optional<Front> solve(MPI_Comm ranks, const Reduction& problem, const SolveOptions& options = {});

/// Rank 0 visits the flows. All ranks return whether it had them all.
bool for_each_flow(MPI_Comm ranks, const Network& network, const FlowVisitor& visit,
                   const FlowsOptions& options = {});
bool for_each_flow(MPI_Comm ranks, const Reduction& problem, const FlowVisitor& visit,
                   const FlowsOptions& options = {});

std::optional<FlowCount> count_flows(MPI_Comm ranks, const Network& network,
                                     const FlowsOptions& options = {});
std::optional<FlowCount> count_flows(MPI_Comm ranks, const Reduction& problem,
                                     const FlowsOptions& options = {});

std::optional<Front> distinct_costs(MPI_Comm ranks, const Network& network, const CostsOptions& options = {});
std::optional<Front> distinct_costs(MPI_Comm ranks, const Reduction& problem,
                                    const CostsOptions& options = {});

}  // namespace flowfront::mpi
