// The public questions: in one process, with the whole answer in memory.
#include "flowfront/solve.hpp"

#include "model/bytes.hpp"
#include "model/integers.hpp"
#include "solve/questions.hpp"

namespace flowfront {
namespace {

void encode_flow(std::span<const Int> cost, const Flow& flow, std::string& bytes) {
  Encoder out(bytes);
  for (const Int value : cost) out.put(value);
  out.put(flow);
}

/// Hands flows to the user's visitor. Those that arrive after it has had enough are kept in the mark,
/// so a run that resumes from the checkpoint starts with them.
class VisitorSink final : public FlowSink {
 public:
  VisitorSink(const FlowVisitor& visit, int objectives) : visit_(visit), cost_(objectives) {}

  [[nodiscard]] bool declined() const { return declined_; }

  void open(std::string_view mark) override { write(mark); }
  std::string mark() override { return unvisited_; }
  bool write(std::string_view flows) override {
    unvisited_ += flows;
    Decoder in(unvisited_);
    while (!declined_ && !in.rest().empty()) {
      for (Int& value : cost_) in.get(value);
      in.get(flow_);
      declined_ = !visit_(cost_, flow_);
    }
    unvisited_.erase(0, unvisited_.size() - in.rest().size());
    return !declined_;
  }

 private:
  const FlowVisitor& visit_;
  Point cost_;
  Flow flow_;
  Bytes unvisited_;
  bool declined_ = false;
};

}  // namespace

Front solve(const Network& network, const SolveOptions& options) {
  return solve(network, options, RunContext{});
}

FlowCount count_flows(const Network& network, const FlowsOptions& options) {
  return count_flows(network, options, RunContext{});
}

Front distinct_costs(const Network& network, const CostsOptions& options) {
  return distinct_costs(network, options, RunContext{});
}

bool for_each_point(const Network& network, const PointVisitor& visit, const SolveOptions& options) {
  return solve(network, options, RunContext{.visit_point = visit}).complete();
}

bool for_each_flow(const Network& network, const FlowVisitor& visit, const FlowsOptions& options) {
  return for_each_flow(network, visit, options, RunContext{});
}

bool for_each_flow(const Network& network, const FlowVisitor& visit, const FlowsOptions& options,
                   const RunContext& context) {
  VisitorSink sink(visit, network.objective_count());
  return stream_flows(network, options, {"visitor", visitor_encoder, &sink}, context) && !sink.declined();
}

FlowEncoder visitor_encoder(const Network& /*network*/, const std::string& /*format*/) { return encode_flow; }

}  // namespace flowfront
