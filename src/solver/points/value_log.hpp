#pragma once

#include "model/sparse_flow.hpp"
#include "solver/points/value_set.hpp"

namespace flowfront {

/// Values of one block that a task found.
struct FoundValues {
  Runs runs{};
  std::vector<Int> witnessed{};  ///< the value of each flow in `witnesses`
  FlowList witnesses{};
};

class ValueLog {
 public:
  explicit ValueLog(bool with_flows) : with_flows_(with_flows) {}

  [[nodiscard]] bool with_flows() const { return with_flows_; }
  [[nodiscard]] const ValueSet& values() const { return values_; }

  /// Calls `flow()` only if it needs a witness. Returns whether the value is new.
  template <class MakeFlow>
  bool add(Int value, MakeFlow flow) {
    if (!values_.insert(value)) return false;
    if (with_flows_) {
      found_.witnessed.push_back(value);
      found_.witnesses.add(flow());
    }
    return true;
  }
  bool add_flow(Int value, const Amounts& flow) {
    return add(value, [&] { return to_sparse(flow); });
  }
  /// For values whose flows are not wanted, or need no storing.
  void add_run(Run run) { values_.insert(run); }

  FoundValues finish() {
    found_.runs = values_.runs();
    return std::move(found_);
  }

 private:
  bool with_flows_;
  ValueSet values_;
  FoundValues found_;
};

}  // namespace flowfront
