// The public questions as the command asks them: across ranks, and with streamed, resumable output.
#pragma once

#include <atomic>
#include <string>

#include "flowfront/solve.hpp"
#include "solve/phases/flow_sink.hpp"

namespace flowfront {

namespace runtime {
class Cluster;
}

struct Session {
  runtime::Cluster* cluster = nullptr;
  /// How long a task runs before it hands back what is left. At 0 it takes a single step and always
  /// splits, which lets tests reach every resume path on tiny networks.
  double slice_seconds = 0.025;
};

struct FlowStream {
  std::string format;
  EncoderFactory encoders;
  FlowSink* sink = nullptr;
};

Front solve(const Network& network, const SolveOptions& options, const Session& session);
FlowCount count_flows(const Network& network, const FlowsOptions& options, const Session& session);
Front distinct_costs(const Network& network, const CostsOptions& options, const Session& session);
/// Returns false if it was stopped before the last flow.
bool stream_flows(const Network& network, const FlowsOptions& options, const FlowStream& stream,
                  const Session& session);

/// The whole life of a rank other than 0: runs its tasks until it ends the MPI session. Errors go to
/// rank 0. Setting `stop` on any rank stops the run on all.
void serve(runtime::Cluster& cluster, const EncoderFactory& encoders, const std::atomic<bool>* stop);

/// The versions of TBB and Cbc that are in use, one "name version" per line.
std::string library_versions();

}  // namespace flowfront
