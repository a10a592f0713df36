#include "python/pickles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "commands/answers/reduce.hpp"
#include "files/results/result_limits.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/bytes.hpp"

namespace flowfront::python {
namespace {

/// All of a limit but its terms, which follow those of all limits.
auto head_of(auto& limit) {
  return std::tie(limit.name, limit.value, limit.at_least, limit.value_decimals, limit.number_decimals);
}

void put_limits(Encoder& out, const std::vector<Limit>& limits) {
  out.put(limits.size());
  for (const Limit& limit : limits) out.put(head_of(limit));
  for (const Limit& limit : limits) out.put(limit.terms);
}

void get_limits(Decoder& in, std::vector<Limit>& limits) {
  limits.resize(in.length());
  for (Limit& limit : limits) in.get(head_of(limit));
  for (Limit& limit : limits) in.get(limit.terms);
}

/// Those that the encoding takes as they are.
auto plain_members(auto& statement) {
  return std::tie(statement.allow_surplus, statement.allow_shortage, statement.lot.units,
                  statement.lot.decimals, statement.any_amount, statement.cause_of_imbalance);
}

Bytes version_mark() { return encode(std::string(FLOWFRONT_VERSION)); }

void require_this_version(Decoder& in) {
  if (const auto version = in.next<std::string>(); version != FLOWFRONT_VERSION) {
    throw Error(
        Error::Cause::input,
        fmt::format("flowfront {} cannot load a pickle of version {}; to keep a front, write it to a file",
                    FLOWFRONT_VERSION, io::in_quotes(version)));
  }
}

void put_network(Encoder& out, const Network& network) {
  std::vector<Int> supplies;
  std::vector<std::string> names;
  for (int node = 0; node < network.node_count(); ++node) {
    supplies.push_back(network.supply(node));
    if (network.has_node_names()) names.push_back(network.node_name(node));
  }
  out.put(network.objectives());
  out.put(std::tie(supplies, names));
  out.put(network.arc_count());
  for (int arc = 0; arc < network.arc_count(); ++arc) {
    out.put(network.arc(arc));
    for (int k = 0; k < network.objective_count(); ++k) out.put(network.cost(arc, k));
  }
}

Network next_network(Decoder& in) {
  const auto objectives = in.next<std::vector<Objective>>();
  const auto supplies = in.next<std::vector<Int>>();
  Network network(count_of(supplies), count_of(objectives));
  for (int k = 0; k < count_of(objectives); ++k) network.set_objective(k, objectives[k]);
  for (int node = 0; node < count_of(supplies); ++node) network.set_supply(node, supplies[node]);
  if (auto names = in.next<std::vector<std::string>>(); !names.empty())
    network.set_node_names(std::move(names));
  Point costs(objectives.size());
  for (std::size_t left = in.length(); left > 0; --left) {
    const auto arc = in.next<Arc>();
    for (Int& cost : costs) in.get(cost);
    network.add_arc(arc, costs);
  }
  return network;
}

/// A front can be given other objectives only by making it anew.
Bytes front_with(const Front& front, const std::vector<Objective>& objectives) {
  Bytes bytes = version_mark();
  Encoder out(bytes);
  out.put(objectives);
  out.put(front.selection().budgets);
  put_limits(out, front.selection().limits);
  out.put(
      std::tuple(front.selection().weights, front.selection().plans, front.selection().gap, front.proof()));
  out.put(std::tuple(front.selection().best, front.selection().within, front.set(), front.complete(),
                     front.proven_within(), front.amount_decimals(), front.has_flows(), front.size()));
  for (std::size_t point = 0; point < front.size(); ++point) {
    for (const Int cost : front.cost(point)) out.put(cost);
    out.put(front.kind(point));
    if (front.has_flows()) out.put(front.flow(point));
  }
  out.put(front.has_weights());
  for (std::size_t point = 0; front.has_weights() && point < front.size(); ++point)
    out.put(front.weights(point));
  return bytes;
}

Flow fitted_flow(Flow flow, int decimals, const Statement& statement) {
  for (ArcFlow& entry : flow) {
    const std::optional<Int> amount = io::scaled({entry.amount, decimals}, statement.lot.decimals);
    if (!amount || entry.arc >= statement.network.arc_count()) {
      throw Error(
          Error::Cause::input,
          fmt::format("a flow has {} on arc {}, which the problem cannot have; state it as it was solved",
                      io::decimal_text(entry.amount, decimals), entry.arc + 1));
    }
    entry.amount = *amount;
  }
  return flow;
}

}  // namespace

py::bytes problem_bytes(const StatedProblem& problem) {
  const Statement& statement = problem.reduced.statement();
  Bytes bytes = version_mark();
  Encoder out(bytes);
  put_network(out, statement.network);
  out.put(statement.ways_back);
  out.put(statement.passages);
  put_limits(out, statement.limits);
  out.put(plain_members(statement));
  out.put(std::tie(problem.matrix_rows, problem.matrix_columns, problem.refusal));
  out.put(problem.reduced.dialect);
  return bytes;
}

StatedProblem problem_of(const py::bytes& bytes) {
  Decoder in{std::string_view(bytes)};
  require_this_version(in);
  Statement statement{next_network(in)};
  in.get(statement.ways_back);
  in.get(statement.passages);
  get_limits(in, statement.limits);
  in.get(plain_members(statement));
  StatedProblem problem{io::reduce(std::move(statement), {})};
  in.get(std::tie(problem.matrix_rows, problem.matrix_columns, problem.refusal));
  if (!in.rest().empty()) in.get(problem.reduced.dialect);
  return problem;
}

py::bytes front_bytes(const Front& front) { return front_with(front, front.objectives()); }

Front front_of(const py::bytes& bytes) {
  Decoder in{std::string_view(bytes)};
  require_this_version(in);
  std::vector<Objective> objectives;
  Selection selection;
  in.get(objectives);
  in.get(selection.budgets);
  get_limits(in, selection.limits);
  Proof proof;
  in.get(std::tie(selection.weights, selection.plans, selection.gap, proof));
  in.get(std::tie(selection.best, selection.within));
  Front front(objectives, in.next<Set>());
  front.set_selection(std::move(selection));
  front.set_proof(proof);
  front.set_complete(in.next<bool>());
  front.set_proven_within(in.next<std::optional<double>>());
  front.set_amount_decimals(in.next<int>());
  const auto flows = in.next<bool>() ? std::make_shared<std::vector<Flow>>() : nullptr;
  Point cost(objectives.size());
  for (std::size_t left = in.length(); left > 0; --left) {
    for (Int& value : cost) in.get(value);
    front.add(cost, in.next<Kind>());
    if (flows) in.get(flows->emplace_back());
  }
  if (flows) front.set_flows([flows](std::size_t point) { return flows->at(point); });
  if (!in.next<bool>()) return front;
  const auto weights = std::make_shared<std::vector<WholeWeights>>(front.size());
  for (WholeWeights& each : *weights) in.get(each);
  front.set_weights([weights](std::size_t point) { return weights->at(point); });
  return front;
}

Front fitted_to(const Front& front, const StatedProblem& problem) {
  const Statement& statement = problem.reduced.statement();
  std::vector<Objective> objectives = front.objectives();
  for (Objective& objective : objectives) {
    for (const Objective& own : statement.network.objectives()) {
      if (own.maximize && io::folded(own.name) == io::folded(objective.name)) objective.maximize = true;
    }
  }
  io::Result result{front};
  io::restore_question(result, statement.limits, {});
  Front& fitted = result.front;
  fitted.set_amount_decimals(statement.lot.decimals);
  if (front.has_flows()) {
    fitted.set_flows([&](std::size_t point) {
      return fitted_flow(front.flow(point), front.amount_decimals(), statement);
    });
  }
  return front_of(front_with(fitted, objectives));
}

}  // namespace flowfront::python
