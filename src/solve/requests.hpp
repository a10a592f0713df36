// From the public options to the request that every rank gets.
#pragma once

#include "model/big_integer.hpp"
#include "solver/workbench/request.hpp"

namespace flowfront {

/// Weights as whole multiples of 10^-decimals.
struct DecimalWeights {
  std::vector<BigInt> digits{};
  int decimals = 0;
};

/// Each counts as its shortest decimal. This and the next throw `Error` on weights that make no sense.
DecimalWeights decimal_weights(std::span<const double> weights);
/// From weights of the objectives as they are printed to weights of the network's whole costs.
DecimalWeights per_whole_cost(DecimalWeights weights, const std::vector<Objective>& objectives);

/// The same weights, unless they span more than the 18 digits of a sum's whole weights. Their last digits are
/// then rounded off, and a positive weight stays positive.
std::vector<double> weights_that_fit(const Network& network, std::vector<double> weights);

/// Each throws `Error` on options that do not fit together.
Request points_request(const Network& network, const SolveOptions& options);
Request flows_request(const Network& network, Question question, const FlowsOptions& options);
/// Asks for the points of the flows that the other one asks for.
Request points_request_for(Request of_flows);
Request costs_request(const Network& network, const CostsOptions& options);
void check_run_options(const RunOptions& options);

/// A checkpoint holds a checksum of these bytes, so they must stay the same for every released question.
Bytes describe_job(const Network& network, const Request& request);
std::pair<Network, Request> read_job(std::string_view description);

}  // namespace flowfront
