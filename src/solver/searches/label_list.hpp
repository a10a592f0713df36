// Lists of partial costs in lexicographic order, from which the dominated ones are dropped as they merge.
#pragma once

#include <array>

#include "flowfront/solve.hpp"
#include "model/sparse_flow.hpp"

namespace flowfront {

/// Rows of one cost per objective, then the slack, then a trace of the flow.
using LabelList = std::vector<Int>;
using LabelRow = std::array<Int, max_objectives + 2>;

/// A list with one row added to each of its own.
struct ShiftedList {
  const LabelList* list = nullptr;
  LabelRow shift{};
};

/// The arithmetic of label lists, and the store of their traces. Trace 0 is the zero flow.
class Labels {
 public:
  Labels() = default;
  /// With `only_ties`, no label can dominate another that differs from it.
  Labels(std::vector<int> bits, bool with_flows, bool only_ties)
      : bits_(std::move(bits)), with_flows_(with_flows), only_ties_(only_ties) {}

  auto fields() { return std::tie(bits_, with_flows_, only_ties_, traces_, traces_kept_); }

  [[nodiscard]] int objectives() const { return count_of(bits_); }
  [[nodiscard]] int width() const { return objectives() + 2; }
  [[nodiscard]] Int count(const LabelList& list) const { return static_cast<Int>(list.size()) / width(); }
  [[nodiscard]] LabelRow row(const LabelList& list, Int index) const;

  /// The row of an amount on one arc.
  LabelRow row_of(const Circulation& graph, int arc, Int amount, Int slack);
  /// The union of the lists, without labels whose slack is above `limit`. Adds its work to `steps`.
  LabelList merge(std::span<const ShiftedList> lists, Int limit, Int& steps);
  /// The same arithmetic, without any traces.
  [[nodiscard]] Labels blank() const { return {bits_, with_flows_, only_ties_}; }
  /// Returns a list of other labels as one of these.
  LabelList adopt(const Labels& other, LabelList list);
  [[nodiscard]] SparseFlow flow_of(const LabelRow& row) const;

  [[nodiscard]] bool has_many_traces() const { return count_of(traces_) > 2 * traces_kept_ + (1 << 18); }
  /// Keeps only the traces of these lists.
  void collect_traces(const std::vector<LabelList*>& lists);

 private:
  /// The sum of two earlier traces, or else the amount `second` on the arc `-first - 1`.
  struct Trace {
    Int first = 0;
    Int second = 0;
  };

  Int join(Int first, Int second);
  template <int size>
  LabelList merge_two(const ShiftedList& first, const ShiftedList& second, Int limit);
  LabelList merge_all(std::span<const ShiftedList> lists, Int limit, Int& steps);
  void drop_dominated(LabelList& list, Int& steps) const;

  std::vector<int> bits_;
  bool with_flows_ = false;
  bool only_ties_ = false;
  std::vector<Trace> traces_ = std::vector<Trace>(1);
  int traces_kept_ = 0;
};

}  // namespace flowfront
