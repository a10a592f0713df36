// Turns a statement into a plain network, and answers in the statement's own arcs and amounts.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "flowfront/solve.hpp"
#include "flowfront/statement.hpp"

namespace flowfront {

namespace io {
class Reduced;
}

/// Its questions are those of solve.hpp. Amounts in their flows are multiples of 10^-lot.decimals.
class Reduction {
 public:
  /// Rounds costs whose totals would not fit, and tells the log. Throws `Error` where no plain network
  /// has the same answers, as for a link of negative cost that goes both ways.
  explicit Reduction(Statement statement, const std::function<void(std::string_view line)>& log = {});

  /// The statement's arcs and nodes, then any helpers. Its objectives are those of every answer.
  [[nodiscard]] const Network& network() const;
  /// Turns a flow of `network()` into one of the statement.
  [[nodiscard]] Flow stated(const Flow& flow) const;

  [[nodiscard]] Front solve(const SolveOptions& options = {}) const;
  bool for_each_point(const PointVisitor& visit, const SolveOptions& options = {}) const;
  bool for_each_flow(const FlowVisitor& visit, const FlowsOptions& options = {}) const;
  [[nodiscard]] FlowCount count_flows(const FlowsOptions& options = {}) const;
  [[nodiscard]] Front distinct_costs(const CostsOptions& options = {}) const;

 private:
  friend const io::Reduced& reduced_of(const Reduction& problem) { return *problem.reduced_; }

  std::shared_ptr<const io::Reduced> reduced_;
};

}  // namespace flowfront
