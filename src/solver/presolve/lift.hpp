// Turns amounts on the arcs of a kernel back into amounts on the arcs that it was made from.
//
// Each arc of the kernel stands for a series-parallel part of the original graph, here called a *route*: one
// dart, or two routes in series or in parallel. Routes are numbered like darts, so `reverse` turns one
// around. Expanding an arc takes time in the arcs that it stands for.
#pragma once

#include <tuple>
#include <vector>

#include "model/sparse_flow.hpp"

namespace flowfront {

class Lift {
 public:
  struct Joint {
    int first = none;
    int second = none;  ///< `none` if `first` is a dart of the original graph
    bool parallel = false;
    Int forward_room = 0;  ///< of `first`, which is filled before a parallel `second`
    Int backward_room = 0;
  };

  /// Returns the new route.
  int add(const Joint& joint) {
    joints_.push_back(joint);
    return forward_dart(count_of(joints_) - 1);
  }
  /// Copies a route of another lift, as the route of this kernel's next arc.
  void adopt(const Lift& other, int route);
  /// Puts another kernel's arcs after this one's.
  void append(const Lift& other);

  [[nodiscard]] const std::vector<int>& routes() const { return routes_; }

  /// Appends the entries for `amount` on the kernel's arc, in no order.
  void expand(int arc, Int amount, SparseFlow& entries) const;
  [[nodiscard]] SparseFlow operator()(const SparseFlow& amounts) const;

  auto fields() { return std::tie(joints_, routes_); }

 private:
  std::vector<Joint> joints_;
  std::vector<int> routes_;  ///< per arc of the kernel
};

}  // namespace flowfront
