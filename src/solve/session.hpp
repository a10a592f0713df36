// The public questions as the command asks them: across ranks, and with streamed, resumable output.
#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "flowfront/solve.hpp"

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

/// Appends one flow to `out`. Runs on any thread of any rank.
using FlowEncoder = std::function<void(std::span<const Int> cost, const Flow& flow, std::string& out)>;
/// Every rank builds its own encoder, from the name of a format.
using EncoderFactory = std::function<FlowEncoder(const Network& network, const std::string& format)>;

/// Takes encoded flows on the calling thread of rank 0.
class FlowSink {
 public:
  virtual ~FlowSink() = default;
  /// Called once before any `write`, with what `mark` gave to the checkpoint being resumed, or with
  /// nothing on a fresh start. Whatever was written after that mark must be dropped.
  virtual void open(std::string_view mark) = 0;
  /// Takes whole flows. Returns false to stop the run.
  virtual bool write(std::string_view flows) = 0;
  /// Makes all that was written durable, and describes that position for a checkpoint.
  virtual std::string mark() = 0;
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
