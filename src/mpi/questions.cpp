// The public questions on a communicator: its rank 0 asks, and the others serve it until it has the answer.
#include <exception>

#include "commands/answers/stated_questions.hpp"
#include "flowfront/mpi.hpp"
#include "model/messages.hpp"
#include "runtime/failure.hpp"
#include "runtime/mpi_cluster.hpp"

namespace flowfront::mpi {
namespace {

/// A copy of the caller's communicator, on which a failed call of MPI ends the job, so no rank is left
/// waiting.
class OwnCommunicator {
 public:
  explicit OwnCommunicator(MPI_Comm callers) {
    int has_started = 0;
    int has_ended = 0;
    MPI_Initialized(&has_started);
    MPI_Finalized(&has_ended);
    if (has_started == 0 || has_ended != 0)
      refuse_input("flowfront::mpi must be called between MPI_Init and MPI_Finalize");
    int joins_two_groups = 0;
    if (callers != MPI_COMM_NULL) MPI_Comm_test_inter(callers, &joins_two_groups);
    if (callers == MPI_COMM_NULL || joins_two_groups != 0)
      refuse_input("flowfront::mpi needs an intracommunicator that holds the calling rank");
    MPI_Comm_dup(callers, &ranks_);
    MPI_Comm_set_errhandler(ranks_, MPI_ERRORS_ARE_FATAL);
  }
  ~OwnCommunicator() { MPI_Comm_free(&ranks_); }
  OwnCommunicator(const OwnCommunicator&) = delete;
  OwnCommunicator& operator=(const OwnCommunicator&) = delete;

  [[nodiscard]] MPI_Comm ranks() const { return ranks_; }
  /// Returns that of rank 0.
  template <class Value>
  [[nodiscard]] Value broadcast(const Value& value) const {
    Bytes bytes = encode(value);
    int size = count_of(bytes);
    MPI_Bcast(&size, 1, MPI_INT, 0, ranks_);
    bytes.resize(size);
    MPI_Bcast(bytes.data(), size, MPI_BYTE, 0, ranks_);
    return decode<Value>(bytes);
  }

 private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
};

/// What rank 0 tells the others at the end.
struct SharedOutcome {
  bool result = false;
  std::optional<runtime::Failure> failure{};
};

void serve_rank_zero(runtime::Cluster& cluster, MPI_Comm ranks, const RunOptions& run) {
  const auto encoders = [](const Network& network, const std::string& format) {
    return io::stated_encoder(network, format, visitor_encoder);
  };
  try {
    serve(cluster, encoders, run.stop);
  } catch (...) {
    // The failures of a job go to rank 0. After any other, that would wait for this rank for ever.
    MPI_Abort(ranks, 1);
  }
}

/// Rank 0 calls `ask`. All ranks return what it returns, or throw what it throws.
bool ask_together(MPI_Comm callers, const RunOptions& run,
                  const std::function<bool(const RunContext&)>& ask) {
  const OwnCommunicator own(callers);
  SharedOutcome outcome;
  std::exception_ptr thrown;
  if (const auto cluster = runtime::cluster_on(own.ranks()); cluster && cluster->shape().rank != 0) {
    serve_rank_zero(*cluster, own.ranks(), run);
  } else {
    try {
      outcome.result = ask({.cluster = cluster.get()});
    } catch (...) {
      outcome.failure = runtime::Failure::current();
      thrown = std::current_exception();
    }
    if (cluster) cluster->broadcast(runtime::Tag::shutdown);
  }
  outcome = own.broadcast(outcome);
  if (thrown) std::rethrow_exception(thrown);
  if (outcome.failure) outcome.failure->raise();
  return outcome.result;
}

template <class Answer, class Problem, class Options>
std::optional<Answer> answer_on(MPI_Comm ranks,
                                Answer (*question)(const Problem&, const Options&, const RunContext&),
                                const Problem& problem, const Options& options) {
  std::optional<Answer> answer;
  ask_together(ranks, options.run, [&](const RunContext& context) {
    answer = question(problem, options, context);
    return true;
  });
  return answer;
}

}  // namespace

std::optional<Front> solve(MPI_Comm ranks, const Network& network, const SolveOptions& options) {
  return answer_on<Front, Network, SolveOptions>(ranks, flowfront::solve, network, options);
}

std::optional<Front> solve(MPI_Comm ranks, const Reduction& problem, const SolveOptions& options) {
  return answer_on(ranks, io::solve, reduced_of(problem), options);
}

bool for_each_flow(MPI_Comm ranks, const Network& network, const FlowVisitor& visit,
                   const FlowsOptions& options) {
  return ask_together(ranks, options.run, [&](const RunContext& context) {
    return flowfront::for_each_flow(network, visit, options, context);
  });
}

bool for_each_flow(MPI_Comm ranks, const Reduction& problem, const FlowVisitor& visit,
                   const FlowsOptions& options) {
  return ask_together(ranks, options.run, [&](const RunContext& context) {
    return io::for_each_flow(reduced_of(problem), visit, options, context);
  });
}

std::optional<FlowCount> count_flows(MPI_Comm ranks, const Network& network, const FlowsOptions& options) {
  return answer_on<FlowCount, Network, FlowsOptions>(ranks, flowfront::count_flows, network, options);
}

std::optional<FlowCount> count_flows(MPI_Comm ranks, const Reduction& problem, const FlowsOptions& options) {
  return answer_on(ranks, io::count_flows, reduced_of(problem), options);
}

std::optional<Front> distinct_costs(MPI_Comm ranks, const Network& network, const CostsOptions& options) {
  return answer_on<Front, Network, CostsOptions>(ranks, flowfront::distinct_costs, network, options);
}

std::optional<Front> distinct_costs(MPI_Comm ranks, const Reduction& problem, const CostsOptions& options) {
  return answer_on(ranks, io::distinct_costs, reduced_of(problem), options);
}

}  // namespace flowfront::mpi
