#include "commands/answers/stated_questions.hpp"

#include <algorithm>

#include "commands/answers/reduce.hpp"
#include "commands/table/today.hpp"
#include "files/statement/amount_problem.hpp"
#include "files/statement/distinct_flows.hpp"
#include "flowfront/reduction.hpp"
#include "model/bytes.hpp"
#include "model/messages.hpp"

namespace flowfront {
namespace io {
namespace {

/// Starts the name of a format that goes on with a map and the name of the real format.
constexpr std::string_view mapped_format = "mapped-1:";
/// The real format of a count, which has one byte for each flow.
constexpr std::string_view tally_format = "tally";

std::string format_with(const FlowMap& map, std::string_view format) {
  return std::string(mapped_format) + encode(map, std::string(format));
}

class TallySink final : public FlowSink {
 public:
  void open(std::string_view mark) override { count_ = mark.empty() ? 0 : decode<std::uint64_t>(mark); }
  bool write(std::string_view flows) override {
    count_ += flows.size();
    return true;
  }
  std::string mark() override { return encode(count_); }
  [[nodiscard]] std::uint64_t count() const { return count_; }

 private:
  std::uint64_t count_ = 0;
};

Front with_stated_flows(const Reduced& reduced, Front front) {
  front.set_amount_decimals(reduced.statement().lot.decimals);
  if (front.has_flows() && !reduced.map().is_identity()) {
    front.set_flows([solved = std::make_shared<const Front>(front), map = reduced.map()](std::size_t point) {
      return map(solved->flow(point));
    });
  }
  return front;
}

/// Asks with a context that passes its pieces on in the user's terms.
template <class Ask>
Front stated_front(const Reduced& reduced, RunContext context, Ask ask) {
  if (context.overflow) {
    context.overflow->take = [&reduced, take = context.overflow->take](Front piece) {
      take(with_stated_flows(reduced, std::move(piece)));
    };
  }
  return with_stated_flows(reduced, in_stated_terms(reduced, [&] { return ask(context); }));
}

bool only_ships_nothing(const Front& front) {
  return front.complete() && front.selection().whole() && front.size() == 1 &&
         std::all_of(front.cost(0).begin(), front.cost(0).end(), [](Int cost) { return cost == 0; });
}

/// A question's own limits bound the greatest amount too, so they must become the statement's.
Front solve_with_limits_stated(const Reduced& reduced, SolveOptions options, const RunContext& context) {
  Statement statement = reduced.statement();
  std::ranges::move(std::exchange(options.selection.limits, {}), std::back_inserter(statement.limits));
  const Reduced limited = reduce(std::move(statement), options.run);
  if (!options.selection.budgets.empty() && limited.network().objectives() != reduced.network().objectives())
    refuse_input(
        "the limits change how the costs are rounded, and so the budgets' units; put them into the "
        "statement");
  return solve(limited, options, context);
}

DistinctFlows distinct_flows(const Reduced& reduced, const RunOptions& run) {
  reduced.refuse_limits("the flows of a set");
  DistinctFlows flows(reduced);
  if (flows.map().has_repeats && run.log) {
    run.log(
        "the counts in this log include flows that use a link both ways at once, which the answer leaves "
        "out");
  }
  return flows;
}

}  // namespace

Front solve(const Reduced& reduced, const SolveOptions& options, const RunContext& context) {
  try {
    if (ships_the_most(reduced.statement()) && !options.selection.limits.empty())
      return solve_with_limits_stated(reduced, options, context);
  } catch (const Interrupted&) {
    Front nothing(reduced.network().objectives(), Set::nondominated);
    nothing.set_complete(false);
    return nothing;
  }
  SolveOptions plain = options;
  std::vector<Limit>& limits = plain.selection.limits;
  limits.insert(limits.begin(), reduced.statement().limits.begin(), reduced.statement().limits.end());
  for (Limit& limit : limits) limit = reduced.on_network(limit);
  if (reduced.statement().baseline && options.run.log) Today(reduced).tell(reduced, options.run.log);
  Front front = stated_front(reduced, context, [&](const RunContext& own) {
    return flowfront::solve(reduced.network(), plain, own);
  });
  if (reduced.statement().any_amount && options.run.log && only_ships_nothing(front)) {
    options.run.log(
        "warning: nothing is shipped, since nothing pays; --maximize names the objectives that are gains");
  }
  return front;
}

Front distinct_costs(const Reduced& reduced, const CostsOptions& options, const RunContext& context) {
  reduced.refuse_limits("the distinct costs");
  const Network& network = reduced.network();
  const int k = options.objective;
  const bool needs_detours = options.best != 1 && k >= 0 && k < network.objective_count();
  for (const int back : needs_detours ? reduced.two_way_arcs() : std::vector<int>()) {
    if (network.cost(back, k) == 0 && network.cost(reduced.row_of(back), k) == 0) continue;
    refuse_arc(
        reduced.statement(), reduced.row_of(back),
        "goes both ways, and the costs past the best would count going there and back at once; ask for "
        "--best 1, or give each way an arc of its own if that is meant");
  }
  return stated_front(reduced, context, [&](const RunContext& own) {
    return flowfront::distinct_costs(network, options, own);
  });
}

Front exact_cost(const Reduced& reduced, Decimal value, CostsOptions options, const RunContext& context) {
  options.exact = scaled(value, reduced.network().objectives().at(options.objective).decimals);
  if (options.exact) return distinct_costs(reduced, options, context);
  // No flow has a value between the costs' steps. A network without an answer must still be refused.
  options.best = 1;
  const Front best = distinct_costs(reduced, options, context);
  Front empty(best.objectives(), Set::costs);
  empty.set_complete(best.complete());
  if (options.with_flows) empty.set_flows([](std::size_t) { return Flow(); });
  return empty;
}

FlowCount count_flows(const Reduced& reduced, const FlowsOptions& options, const RunContext& context) {
  const DistinctFlows flows = distinct_flows(reduced, options.run);
  return in_stated_terms(reduced, [&] {
    if (!flows.map().has_repeats) return flowfront::count_flows(flows.network(), options, context);
    TallySink sink;
    const auto encoders = [](const Network& network, const std::string& format) {
      return stated_encoder(network, format, {});
    };
    const FlowStream stream{format_with(flows.map(), tally_format), encoders, &sink};
    const bool complete = flowfront::stream_flows(flows.network(), options, stream, context);
    return FlowCount{std::to_string(sink.count()), complete};
  });
}

bool for_each_flow(const Reduced& reduced, const FlowVisitor& visit, const FlowsOptions& options,
                   const RunContext& context) {
  const DistinctFlows flows = distinct_flows(reduced, options.run);
  const FlowMap& map = flows.map();
  const FlowVisitor visit_stated = [&](std::span<const Int> cost, const Flow& flow) {
    return map.is_repeat(flow) || visit(cost, map(flow));
  };
  return in_stated_terms(reduced, [&] {
    return flowfront::for_each_flow(flows.network(), map.is_identity() ? visit : visit_stated, options,
                                    context);
  });
}

bool stream_flows(const Reduced& reduced, const FlowsOptions& options, const FlowStream& stream,
                  const RunContext& context) {
  const DistinctFlows flows = distinct_flows(reduced, options.run);
  const auto encoders = [&stream](const Network& network, const std::string& format) {
    return stated_encoder(network, format, stream.encoders);
  };
  const std::string format =
      flows.map().is_identity() ? stream.format : format_with(flows.map(), stream.format);
  return in_stated_terms(reduced, [&] {
    return flowfront::stream_flows(flows.network(), options, {format, encoders, stream.sink}, context);
  });
}

FlowEncoder stated_encoder(const Network& network, const std::string& format,
                           const EncoderFactory& encoders) {
  if (!format.starts_with(mapped_format)) return encoders(network, format);
  Decoder in(std::string_view(format).substr(mapped_format.size()));
  auto map = in.next<FlowMap>();
  const auto real_format = in.next<std::string>();
  const FlowEncoder real = real_format == tally_format ? FlowEncoder() : encoders(network, real_format);
  return [map = std::move(map), real](std::span<const Int> cost, const Flow& flow, std::string& out) {
    if (map.is_repeat(flow)) return;
    if (real) {
      real(cost, map(flow), out);
    } else {
      out += '.';
    }
  };
}

}  // namespace io

Reduction::Reduction(Statement statement, const std::function<void(std::string_view line)>& log)
    : reduced_(std::make_shared<const io::Reduced>(io::reduce(std::move(statement), {.log = log}))) {}

const Network& Reduction::network() const { return reduced_->network(); }

Flow Reduction::stated(const Flow& flow) const { return reduced_->map()(flow); }

Front Reduction::solve(const SolveOptions& options) const { return io::solve(*reduced_, options); }

bool Reduction::for_each_point(const PointVisitor& visit, const SolveOptions& options) const {
  return io::solve(*reduced_, options, {.visit_point = visit}).complete();
}

bool Reduction::for_each_flow(const FlowVisitor& visit, const FlowsOptions& options) const {
  return io::for_each_flow(*reduced_, visit, options);
}

FlowCount Reduction::count_flows(const FlowsOptions& options) const {
  return io::count_flows(*reduced_, options);
}

Front Reduction::distinct_costs(const CostsOptions& options) const {
  return io::distinct_costs(*reduced_, options);
}

}  // namespace flowfront
