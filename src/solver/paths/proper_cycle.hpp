// Finds a residual cycle that uses no arc both ways, in linear time and without allocating.
//
// Arcs with room both ways are edges. The depth-first search takes each tree of edges in one step, and
// follows one-way darts between those trees.
#pragma once

#include <vector>

#include "model/circulation.hpp"

namespace flowfront {

class ProperCycleFinder {
 public:
  explicit ProperCycleFinder(const Circulation& graph);

  /// Appends the darts of a cycle, in no order; false if there is none.
  bool find(const std::vector<Int>& room, std::vector<int>& cycle);

 private:
  enum class State : char { unseen, open, done };
  struct Node {
    State state = State::unseen;
    int entered_by = none;
    int depth = 0;
  };
  /// A tree of edges on the search's path. Its nodes start at `first` in `members_`, and its one-way
  /// darts at `first_exit` in `exits_`.
  struct Tree {
    int first = 0;
    int first_exit = 0;
  };

  /// Returns a dart that closes a cycle, or `none`.
  int enter_tree(int node, int dart, const Int* room);
  int search_from(int start, const Int* room);

  const Circulation& graph_;
  Incidence incidence_;
  std::vector<Node> nodes_;
  std::vector<int> members_;
  std::vector<int> exits_;
  std::vector<Tree> path_;
};

}  // namespace flowfront
