#include "python/pickles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "commands/answers/reduce.hpp"
#include "files/results/result_limits.hpp"
#include "files/text/decimal.hpp"
#include "files/text/text.hpp"
#include "model/bytes.hpp"
#include "model/messages.hpp"
#include "solve/requests.hpp"

namespace flowfront::python {
namespace {

/// Those that the encoding takes as they are.
auto plain_members(auto& statement) {
  return std::tie(statement.ways_back, statement.passages, statement.limits, statement.allow_surplus,
                  statement.allow_shortage, statement.lot, statement.any_amount, statement.cause_of_imbalance,
                  statement.baseline);
}

/// The number after the version rises when the layout changes within one.
constexpr std::string_view pickle_version = FLOWFRONT_VERSION "-2";

void require_this_version(Decoder& in) {
  if (const auto version = in.next<std::string>(); version != pickle_version) {
    refuse_input("flowfront {} cannot load a pickle of version {}; to keep a front, write it to a file",
                 pickle_version, io::in_quotes(version));
  }
}

/// A front can be given other objectives only by making it anew.
Bytes front_with(const Front& front, const std::vector<Objective>& objectives) {
  Bytes bytes =
      encode(pickle_version, objectives, front.set(), front.selection(), front.proof(), front.complete(),
             front.proven_within(), front.amount_decimals(), front.has_flows(), front.size());
  Encoder out(bytes);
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
    if (!amount || entry.arc >= statement.network.arc_count())
      refuse_input("a flow has {} on arc {}, which the problem cannot have; state it as it was solved",
                   io::decimal_text(entry.amount, decimals), entry.arc + 1);
    entry.amount = *amount;
  }
  return flow;
}

}  // namespace

// A job's description does not say which objectives were rounded, so they follow it.
py::bytes problem_bytes(const StatedProblem& problem) {
  const Statement& statement = problem.reduced.statement();
  return encode(pickle_version, describe_job(statement.network, {}), statement.network.objectives(),
                plain_members(statement), problem.matrix_rows, problem.matrix_columns, problem.refusal,
                problem.reduced.dialect);
}

StatedProblem problem_of(const py::bytes& bytes) {
  Decoder in{std::string_view(bytes)};
  require_this_version(in);
  Statement statement{read_job(in.next<std::string_view>()).first};
  const auto objectives = in.next<std::vector<Objective>>();
  for (int k = 0; k < count_of(objectives); ++k) statement.network.set_objective(k, objectives[k]);
  in.get(plain_members(statement));
  StatedProblem problem{io::reduce(std::move(statement), {})};
  in.get(std::tie(problem.matrix_rows, problem.matrix_columns, problem.refusal, problem.reduced.dialect));
  return problem;
}

py::bytes front_bytes(const Front& front) { return front_with(front, front.objectives()); }

Front front_of(const py::bytes& bytes) {
  Decoder in{std::string_view(bytes)};
  require_this_version(in);
  const auto objectives = in.next<std::vector<Objective>>();
  Front front(objectives, in.next<Set>());
  front.set_selection(in.next<Selection>());
  front.set_proof(in.next<Proof>());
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
