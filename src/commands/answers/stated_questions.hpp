// The solver's questions about a statement. Answers and errors are in the user's terms.
#pragma once

#include <string>

#include "files/statement/reduced.hpp"
#include "files/text/decimal.hpp"
#include "solve/questions.hpp"

namespace flowfront::io {

Front solve(const Reduced& reduced, const SolveOptions& options, const RunContext& context = {});
Front distinct_costs(const Reduced& reduced, const CostsOptions& options, const RunContext& context = {});
/// Only this value, if some flow has it. It may have any decimals.
Front exact_cost(const Reduced& reduced, Decimal value, CostsOptions options, const RunContext& context = {});
FlowCount count_flows(const Reduced& reduced, const FlowsOptions& options, const RunContext& context = {});
bool for_each_flow(const Reduced& reduced, const FlowVisitor& visit, const FlowsOptions& options,
                   const RunContext& context = {});
/// `stream.encoders` gets the solver's network, but the user's flows.
bool stream_flows(const Reduced& reduced, const FlowsOptions& options, const FlowStream& stream,
                  const RunContext& context);

/// Returns what `ask` does, and words its errors for the user.
template <class Ask>
auto in_stated_terms(const Reduced& reduced, Ask ask) {
  try {
    return ask();
  } catch (const Error& error) {
    if (error.cause() == Error::Cause::system) throw;
    throw reduced.in_stated_terms(error);
  }
}

/// What every rank must build its encoder with, since `count_flows` and `stream_flows` may pack the way
/// back to the user's flows into the name of the format.
FlowEncoder stated_encoder(const Network& network, const std::string& format, const EncoderFactory& encoders);

}  // namespace flowfront::io
