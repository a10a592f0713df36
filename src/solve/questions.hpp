// The public questions as the command asks them: across ranks, and with streamed, resumable output.
#pragma once

#include <atomic>
#include <string>

#include "flowfront/solve.hpp"
#include "solve/flow_sink.hpp"

namespace flowfront {

namespace runtime {
class Cluster;
}

/// Lets a front be larger than the memory. It comes in pieces, which differ only in their points.
struct Overflow {
  std::filesystem::path folder;  ///< for the points that are not due yet
  /// The front has at least so many points, like those of the sample. May throw `Error`.
  std::function<void(double points, const Front& sample)> expect;
  /// Takes every piece but the last, which is returned as if it were the front. May throw `Interrupted`.
  std::function<void(Front piece)> take;
};

/// Where a question runs and how its answer leaves, beyond what the public options say.
struct RunContext {
  runtime::Cluster* cluster = nullptr;
  /// About how long a task's turn is. At 0, tasks are split and stored at every chance and the solver's sizes
  /// are tiny, which lets tests reach every path on tiny networks.
  double turn_seconds = 3e-4;
  std::optional<Overflow> overflow{};
  /// Without a cluster: `solve` hands its points to this, and returns a front without any.
  PointVisitor visit_point{};
  /// If given, is called whenever no further point is at hand. Returns false to stop.
  std::function<bool()> flush_points{};
};

struct FlowStream {
  std::string format;
  EncoderFactory encoders;
  FlowSink* sink = nullptr;
};

Front solve(const Network& network, const SolveOptions& options, const RunContext& context);
FlowCount count_flows(const Network& network, const FlowsOptions& options, const RunContext& context);
Front distinct_costs(const Network& network, const CostsOptions& options, const RunContext& context);
/// Returns false if it was stopped before the last flow.
bool stream_flows(const Network& network, const FlowsOptions& options, const FlowStream& stream,
                  const RunContext& context);

bool for_each_flow(const Network& network, const FlowVisitor& visit, const FlowsOptions& options,
                   const RunContext& context);
/// The `EncoderFactory` that the other ranks need for it.
FlowEncoder visitor_encoder(const Network& network, const std::string& format);

/// The whole life of a rank other than 0: runs its tasks until it ends the MPI session. Errors go to
/// rank 0. Setting `stop` on any rank stops the run on all.
void serve(runtime::Cluster& cluster, const EncoderFactory& encoders, const std::atomic<bool>* stop);

/// The versions of TBB and Cbc that are in use, one "name version" per line.
std::string library_versions();

}  // namespace flowfront
