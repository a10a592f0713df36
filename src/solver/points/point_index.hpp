// A k-d tree over rows of integers, with a bounding box at each node (Bentley, 1975). A subtree that has
// grown lopsided is built again, as in a scapegoat tree, so the depth stays logarithmic in any order of
// input.
#pragma once

#include <array>

#include "model/circulation.hpp"

namespace flowfront {

class PointIndex {
 public:
  /// Rows have `width` numbers. The tree splits on the first ones, each in units of 2^bits.
  PointIndex(int width, const std::vector<int>& bits);

  [[nodiscard]] int size() const { return nodes_[0].count; }
  /// Needs a row.
  [[nodiscard]] const Int* highest() const { return high(0); }

  /// Replaces all rows. Each is followed by its id.
  void assign(const std::vector<Int>& rows);
  void insert(const Int* row, int id);

  /// True if some row starts with numbers that are nowhere below `point`.
  [[nodiscard]] bool any_at_least(std::span<const Int> point) const;

  /// Calls `visit(row, id)` in every leaf that `may_hold(low, high)` leads to.
  template <class MayHold, class Visit>
  void search(MayHold may_hold, Visit visit, int at = 0) const {
    const Node& node = nodes_[at];
    if (node.count == 0 || !may_hold(low(at), high(at))) return;
    if (node.is_leaf()) {
      for (int i = 0; i < node.count; ++i) visit(row(node, i), static_cast<int>(row(node, i)[width_]));
      return;
    }
    search(may_hold, visit, node.left);
    search(may_hold, visit, node.left + 1);
  }

  /// Like `search`, and erases the rows for which `take` is true. Returns their number.
  template <class MayHold, class Take>
  int erase_if(MayHold may_hold, Take take, int at = 0) {
    Node& node = nodes_[at];
    if (node.count == 0 || !may_hold(low(at), high(at))) return 0;
    int erased = 0;
    if (node.is_leaf()) {
      for (int i = node.count - 1; i >= 0; --i) {
        if (!take(row(node, i), static_cast<int>(row(node, i)[width_]))) continue;
        const Int* last = row(node, node.count - ++erased);
        std::copy(last, last + width_ + 1, row(node, i) == last ? spare_.data() : row(node, i));
      }
    } else {
      erased = erase_if(may_hold, take, node.left);
      erased += erase_if(may_hold, take, node.left + 1);
    }
    node.count -= erased;
    if (erased > 0) fit_box(at);
    return erased;
  }

 private:
  static constexpr int leaf_size = 16;
  static constexpr int most_depth = 128;

  struct Node {
    int count = 0;
    int left = none;  ///< the right child follows it
    int leaf = none;
    int axis = 0;
    Int split = 0;

    [[nodiscard]] bool is_leaf() const { return left == none; }
  };

  [[nodiscard]] const Int* low(int at) const { return &boxes_[2 * static_cast<std::size_t>(at) * width_]; }
  [[nodiscard]] const Int* high(int at) const { return low(at) + width_; }
  Int* low(int at) { return &boxes_[2 * static_cast<std::size_t>(at) * width_]; }
  Int* high(int at) { return low(at) + width_; }
  [[nodiscard]] std::size_t offset(const Node& node, int index) const {
    return (static_cast<std::size_t>(node.leaf) * leaf_size + index) * (width_ + 1);
  }
  [[nodiscard]] const Int* row(const Node& node, int index) const { return &rows_[offset(node, index)]; }
  Int* row(const Node& node, int index) { return &rows_[offset(node, index)]; }

  template <int size>
  [[nodiscard]] bool any_at_least_of(std::span<const Int> point) const;
  void clear_box(int at);
  void widen_box(int at, const Int* least, const Int* most);
  void fit_box(int at);
  void dissolve(int at, std::vector<Int>& rows);
  void build(int at, const std::vector<Int>& rows);
  void build(int at, std::span<const Int*> rows);

  int width_;
  std::vector<double> scales_;
  std::vector<Node> nodes_;
  std::vector<Int> boxes_;
  std::vector<Int> rows_;
  std::vector<Int> spare_;
  std::vector<int> free_pairs_;
  std::vector<int> free_leaves_;
};

}  // namespace flowfront
