// Checks a result against its network, with none of the solver's code.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "files/statement/reduced.hpp"
#include "files/text/text_input.hpp"

namespace flowfront::io {

struct Verdict {
  std::vector<std::string> certified{};
  std::vector<std::string> uncertified{};
  std::vector<std::string> faults{};  ///< the first few
  std::size_t fault_count = 0;
  bool stopped = false;  ///< before all checks were made

  /// One line per finding, and a last one that sums them up.
  [[nodiscard]] std::string report() const;
};

/// For a network that stands for a problem with other arcs or amounts. By default the two are the same.
struct UserFlows {
  /// Turns the user's flow into the network's. If it is not feasible, returns why, to follow "the flow".
  std::function<std::string(Flow&)> take_in{};
  std::function<Flow(const Flow&)> give_out{};
  int amount_decimals = 0;
};

/// Guesses the multipliers that prove the most about a weighted sum of the objectives, given an upper bound
/// on each objective and then on each limit. All are turned to be minimised. It returns one for each bound,
/// and the verifier trusts none of them.
using ProposeMultipliers =
    std::function<std::vector<double>(std::span<const double> weights, std::span<const double> bounds)>;

struct VerifyOptions {
  /// About 20 seconds of one CPU.
  static constexpr Int default_work = 5'000'000'000;

  int threads = 0;  ///< 0 uses every CPU that the process was given
  /// Bounds the searches under corners, in looks at an arc. With a time limit, pass `unlimited`.
  Int work = default_work;
  std::optional<Set> set{};  ///< in place of the result's own, which a CSV file does not record
  std::function<void(std::string_view line)> log{};  ///< hears of the progress, on the calling thread
  UserFlows flows{};
  std::vector<Limit> limits{};  ///< with their terms on the network
  /// What the network stands for, if its supplies rest on the solver's word for the most that the limits let
  /// through.
  const Reduced* limited_problem = nullptr;
  /// Without it, a bound under many limits is seldom certified.
  std::function<ProposeMultipliers(const Network&, std::span<const Limit>, const Stop&)> proposer{};
};

/// The result's stop also ends the checks. Throws `Error` if the result cannot be read, or if it has limits
/// that the options lack.
Verdict verify(const Network& network, TextInput& result, const VerifyOptions& options = {});
Verdict verify(const Network& network, const Front& front, const Stop& stop,
               const VerifyOptions& options = {});

}  // namespace flowfront::io
