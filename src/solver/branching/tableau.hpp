// The flows of one node of the branch and bound, written as amounts on cycles. All of it is exact.
//
// Each arc outside a spanning forest is at one of its bounds, and is a *column* that stands for the cycle
// which it closes. A column has an entry in each *row*: first its costs, and then what it adds to each
// aggregate. The *base flow* has no amount on any column, and may overload the forest. A change of the forest
// takes one pass over the nodes and the columns.
#pragma once

#include <memory>

#include "model/sparse_flow.hpp"
#include "solver/branching/adjugate.hpp"
#include "solver/simplex/basis.hpp"

namespace flowfront {

struct ColumnAmount {
  int column = 0;
  Int amount = 0;
};

/// A sum of whole multiples of some arcs' amounts, which a branch can bound as it would an arc. It is a
/// column too, with two darts that are numbered after the graph's.
struct Aggregate {
  static constexpr Int largest_factor = 1 << 10;

  std::shared_ptr<const SparseFlow> factors{};
  Int least = 0;
  Int most = 0;
};

class Tableau {
 public:
  /// The darts of the columns that are neither cycles nor aggregates. An artificial column has no room. The
  /// slack of an objective is what a flow leaves unused under a corner, and has room without end.
  static constexpr int artificial = -1;
  static constexpr int slack = -2;

  /// The first columns are `artificials`.
  Tableau(Basis basis, const std::vector<Point>& artificials);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const Circulation& graph() const { return basis_.graph(); }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return count_of(darts_); }
  [[nodiscard]] int dart(int column) const { return darts_[column]; }
  [[nodiscard]] bool is_bounded(int column) const { return darts_[column] >= 0; }
  [[nodiscard]] bool is_cycle(int column) const {
    return is_bounded(column) && darts_[column] < first_own_dart_;
  }
  [[nodiscard]] std::span<const Int> entries(int column) const {
    return {&entries_[static_cast<std::size_t>(column) * rows_], static_cast<std::size_t>(rows_)};
  }
  [[nodiscard]] Int room_of_dart(int dart) const {
    return dart < first_own_dart_ ? basis_.room()[dart] : own_rooms_[dart - first_own_dart_];
  }
  [[nodiscard]] Int room(int column) const {
    return is_bounded(column) ? room_of_dart(darts_[column]) : darts_[column] == slack ? far_cost : 0;
  }
  /// What the columns must add to each row to reach the corner.
  [[nodiscard]] Row<Wide> distance_to(std::span<const Int> corner) const;
  [[nodiscard]] std::vector<Aggregate> aggregates() const;

  /// Calls `visit(node, direction)` for the forest's darts on a column's cycle. The direction is 1 towards
  /// the node's parent, and -1 from it.
  template <class Visit>
  void for_cycle(int column, Visit visit) const {
    int tail = graph().from(darts_[column]);
    int head = graph().to(darts_[column]);
    while (tail != head) {
      const bool climbs_at_head = basis_.node(head).size <= basis_.node(tail).size;
      int& node = climbs_at_head ? head : tail;
      visit(node, climbs_at_head ? 1 : -1);
      node = basis_.node(node).parent;
    }
  }

  /// Keeps the flows with at most `most` more units along the dart than the base flow has. Returns the column
  /// that this has turned around, or `none`.
  int tighten(int dart, Int most);
  /// Adds a row, and a last column that makes up for the others in it. That column is then at the value
  /// `start`.
  void add_aggregate(const Aggregate& aggregate, Wide start);
  [[nodiscard]] Wide value_of(const SparseFlow& factors) const;

  void swap_columns(int one, int other);
  /// The last column takes its place.
  void drop_column(int column);
  /// Moves the base flow along the column.
  void push(int column, Int amount);
  /// For a column at the end of its room, or one that is about to be moved to a bound.
  void turn_around(int column);

  /// Per column, 1 if its cycle runs against this dart of the forest, -1 if it runs along it, and otherwise
  /// 0.
  void list_reliefs(int dart, std::vector<signed char>& reliefs, std::vector<char>& is_below) const;
  /// The dart leaves the forest with no room, and its reverse takes the place of a column that relieves it.
  void exchange(int dart, int column, const std::vector<signed char>& reliefs);

 private:
  Int* entries_to_change(int column) { return &entries_[static_cast<std::size_t>(column) * rows_]; }
  void add_column(int dart, std::span<const Int> entries);
  /// The node whose dart to its parent is this one or its reverse.
  [[nodiscard]] int node_below(int dart) const {
    return basis_.node(graph().from(dart)).up == dart ? graph().from(dart) : graph().to(dart);
  }

  Basis basis_;
  int first_own_dart_;
  int rows_;
  std::vector<int> darts_;
  std::vector<Int> entries_;
  Row<Wide> base_{};                                        ///< per row, the entry of the base flow
  std::vector<std::shared_ptr<const SparseFlow>> factors_;  ///< per aggregate
  std::vector<Int> own_rooms_;                              ///< of the aggregates' darts
};

}  // namespace flowfront
