#pragma once

#include <tuple>
#include <vector>

#include "flowfront/front.hpp"

namespace flowfront::io {

/// Turns a flow of the solver's network into the user's. A listing sends it to every rank, and its
/// checkpoint's fingerprint covers it, so changing `fields()` makes those checkpoints useless.
struct FlowMap {
  /// A link without limit or cost, whose ends the solver sees as one node. It carries whatever the
  /// nodes beyond it are left with.
  struct Joint {
    int row = 0;
    int child = 0;
    int parent = 0;
    bool child_is_tail = false;
  };

  int rows = 0;                  ///< the user's arcs, which come first
  std::vector<int> back_rows{};  ///< arc `rows + i` is the way back of `back_rows[i]`; in rising order
  bool has_helpers = false;
  Int lot_units = 1;
  /// Some flows use a link both ways at no cost, and so repeat one that does not.
  bool has_repeats = false;
  std::vector<Joint> joints{};  ///< children before their parents
  std::vector<int> ends{};      ///< with joints, each arc's tail and head before they were joined
  std::vector<Int> supplies{};  ///< likewise

  [[nodiscard]] bool is_identity() const { return !has_helpers && lot_units == 1; }
  [[nodiscard]] bool is_repeat(const Flow& flow) const;
  Flow operator()(const Flow& flow) const;
};

}  // namespace flowfront::io
