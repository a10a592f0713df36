// Flows and changes of flow by their nonzero entries, and long sequences of them as differences.
#pragma once

#include <tuple>
#include <vector>

#include "flowfront/front.hpp"
#include "model/circulation.hpp"

namespace flowfront {

using ArcAmount = ArcFlow;

/// By rising arc, without zeros.
using SparseFlow = Flow;

SparseFlow to_sparse(const Amounts& amounts);
Amounts to_dense(const SparseFlow& flow, int arcs);
Point cost_of(const Circulation& graph, const SparseFlow& flow);
/// Sorts the entries and adds up those of one arc.
SparseFlow tidy(SparseFlow entries);
SparseFlow sum(const SparseFlow& left, const SparseFlow& right, Int right_factor = 1);

/// Similar flows in memory that grows with their differences. A flow is stored whole only after
/// differences of several times its size, so reading any of them back is cheap too.
class FlowList {
 public:
  /// Each returns the new flow's index.
  int add(SparseFlow flow);
  int add_change(const SparseFlow& change) { return add(sum(last_, change)); }
  /// Returns the index that the other list's first flow now has.
  int append(FlowList other);
  void reverse();

  [[nodiscard]] int size() const { return count_of(steps_); }
  [[nodiscard]] SparseFlow at(int index) const;

  auto fields() { return std::tie(steps_); }

 private:
  struct Step {
    bool whole = false;
    SparseFlow entries;
  };

  std::vector<Step> steps_;
  SparseFlow last_;
  std::size_t allowance_ = 0;  ///< entries that may still follow as differences
};

}  // namespace flowfront
